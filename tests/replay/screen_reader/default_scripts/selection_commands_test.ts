import { deepEqual, equal } from "node:assert/strict";
import { replayed } from "../../../support/replay.ts";
import { heard, paragraph, sceneOf, traceOf } from "../scenes.ts";

const LONG = "word ".repeat(150).trim();
const NOTE = sceneOf(
  { role: "heading", name: "Note" },
  paragraph("See ", { role: "link", name: "this" }, "\nand that.\n"),
  { role: "textbox", name: "PIN", value: "1234", states: ["protected"], block: true },
  paragraph("End"),
);

const copies = (steps: string, scene = NOTE) =>
  replayed("action", traceOf(steps), { scene }).map(({ action, text }) => [action, text]);

Deno.test("all is copied with CRLF between its lines, and without a password", () => {
  deepEqual(copies("kb:control+a kb:control+c"), [
    ["copy", "Note\r\nSee this\r\nand that.\r\n \r\nEnd"],
  ]);
  equal(heard(NOTE, "kb:control+a")[0], "Note See this and that. End selected");
});

Deno.test("a long text is counted, and is not broken where it only wraps", () => {
  const scene = sceneOf(paragraph(LONG));
  deepEqual(copies("kb:control+a kb:control+c", scene), [["copy", LONG]]);
  deepEqual(heard(scene, "kb:control+a kb:control+c"), [
    "749 characters selected",
    "copied to clipboard: 749 characters",
  ]);
});

Deno.test("a selection runs to an end of the line or of the document", () => {
  deepEqual(copies("kb:k kb:shift+home kb:control+c"), [["copy", "See "]]);
  deepEqual(copies("kb:k kb:shift+control+home kb:control+c"), [["copy", "Note\r\nSee "]]);
  deepEqual(copies("kb:control+end kb:home kb:shift+end kb:control+c"), [["copy", "End"]]);
});

Deno.test("nothing is copied without a selection, or from a field that has the keys", () => {
  deepEqual(heard(NOTE, "kb:control+c"), ["no selection"]);
  deepEqual(copies("kb:control+c kb:control+a kb:NVDA+space kb:control+c"), []);
});
