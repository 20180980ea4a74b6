import { deepEqual, equal, match } from "node:assert/strict";
import { parseScene } from "../../../../recorder/scene/read_scene.ts";
import { VirtualBuffer } from "../../../../replay/screen_reader/buffer/virtual_buffer.ts";
import { formatInWords } from "../../../../replay/screen_reader/speech/format_words.ts";
import { BufferRange } from "../../../../replay/screen_reader/text/buffer_range.ts";
import { heard, ORDER, sceneOf } from "../scenes.ts";

const BODY = { font: "Georgia", size: 12, bold: false };
const SCENE = sceneOf({
  role: "paragraph",
  format: BODY,
  children: [
    "A ",
    { role: "text", text: "very big ", formatRuns: [{ start: 5, bold: true, size: 18 }] },
    { role: "link", name: "cup", format: { underline: true, color: "#0000ee" } },
  ],
});

Deno.test("NVDA+f says the format at the cursor, with what is inherited", () => {
  const word = "kb:control+rightArrow";
  deepEqual(heard(SCENE, `kb:NVDA+f ${word} ${word} kb:NVDA+f kb:k kb:NVDA+shift+f`), [
    ...["Georgia, 12 pt", "very", "big", "Georgia, 18 pt, bold"],
    ...["cup, link", "Georgia, 12 pt, underlined, blue #0000ee"],
  ]);
  deepEqual(heard(ORDER, "kb:NVDA+f"), ["no formatting information"]);
});

Deno.test("a range gives its text cut wherever the format changes", () => {
  const range = new BufferRange(new VirtualBuffer(SCENE.root), { start: 1, end: 9 });
  deepEqual(range.format, BODY);
  deepEqual(range.formatFields, [
    { start: 1, end: 7, text: " very ", format: BODY },
    { start: 7, end: 9, text: "bi", format: { ...BODY, bold: true, size: 18 } },
  ]);
  deepEqual(range.collapse().formatFields, []);
});

Deno.test("a colour is given a plain name", () => {
  const colors = {
    ...{ "#000000": "black", "#ffffff": "white", "#808080": "grey", "#8b0000": "dark red" },
    ...{ "#ffa500": "orange", "#008000": "dark green", "#add8ff": "light blue" },
  };
  for (const [color, name] of Object.entries(colors)) {
    equal(formatInWords({ color }), `${name} ${color}`);
  }
  equal(formatInWords({ color: "oklch(0.5 0.1 20)" }), "oklch(0.5 0.1 20)");
});

Deno.test("a scene that uses the names for something else still opens, with a warning", () => {
  const warnings: string[] = [];
  const root = { role: "button", name: "Pay", format: "currency", formatRuns: 3 };
  const scene = parseScene({ ...SCENE, root }, undefined, { onWarning: (w) => warnings.push(w) });
  deepEqual(scene.root, { role: "button", name: "Pay" });
  match(warnings.join("\n"), /"format" is "currency".*left out\n.*"formatRuns" is 3/);
});
