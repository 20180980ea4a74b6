import { deepEqual } from "node:assert/strict";
import { heard, paragraph, sceneOf, times } from "../scenes.ts";

const TEXT = { mode: "text" };
const PAGE = sceneOf(
  { role: "heading", level: 1, name: "Green tea", children: ["Green tea"] },
  paragraph("Read ", { role: "link", name: "this", children: ["this"] }, ". Then buy."),
  paragraph("Email: ", { role: "textbox", name: "Email", value: "a@b.example" }),
);
const LINES = [
  "Green tea, heading, level 1",
  "Read, this, link, Then buy.",
  "Email, edit, a@b.example",
];

Deno.test("review by character never splits one, and stays on its line", () => {
  deepEqual(
    heard(
      sceneOf(paragraph("ae\u0301 👩‍👩‍👧"), paragraph("z")),
      `ts:flickleft ${times(4, "ts:flickright")}`,
      TEXT,
    ),
    ["left", "a", "e\u0301", "space", "👩‍👩‍👧", "right", "👩‍👩‍👧"],
  );
});

Deno.test("review by word goes on into the next block, and back", () => {
  deepEqual(
    heard(PAGE, `${times(3, "ts:2finger_flickright")} ${times(4, "ts:2finger_flickleft")}`, TEXT),
    ["tea", "Read", "this.", "Read", "tea", "Green", "top", "Green"],
  );
});

Deno.test("a line is read with its controls, by touch and by the keys of both layouts", () => {
  const expected = [LINES[1], LINES[2], "bottom", LINES[2], LINES[1]];
  const walk = (down: string, up: string) => `${times(3, down)} ${up}`;
  deepEqual(heard(PAGE, walk("ts:flickdown", "ts:flickup"), TEXT), expected);
  deepEqual(heard(PAGE, walk("kb:numpad9", "kb:numpad7")), expected);
  deepEqual(
    heard(PAGE, walk("kb:NVDA+downArrow", "kb:NVDA+upArrow"), { layout: "laptop" }),
    expected,
  );
});

Deno.test("say all reads from the cursor, and leaves it on the last line", () => {
  deepEqual(heard(PAGE, "ts:3finger_flickdown kb:numpad7", TEXT), [...LINES, LINES[1]]);
  deepEqual(heard(PAGE, "kb:k kb:NVDA+downArrow").slice(1), ["this, link, Then buy.", LINES[2]]);
});

Deno.test("reviewing moves the navigator object, and navigating moves the review position", () => {
  deepEqual(
    heard(PAGE, `${times(3, "kb:numpad6")} kb:NVDA+numpad5 ts:flickright kb:numpad6`).slice(3),
    [
      "this, link",
      "Then buy.",
      "Then",
    ],
  );
});

Deno.test("object review keeps to the navigator object", () => {
  deepEqual(
    heard(
      PAGE,
      "kb:k ts:2finger_flickdown kb:numpad9 kb:shift+numpad3 ts:2finger_flickup ts:2finger_flickup",
    ).slice(1),
    [
      "object review",
      "bottom",
      "this, link",
      "s",
      "document review",
      "no next review mode",
    ],
  );
});

Deno.test("the ends of the text and of the line have keys, and a second press spells", () => {
  deepEqual(
    heard(
      PAGE,
      "kb:shift+numpad9 kb:shift+numpad7 kb:shift+numpad3 kb:shift+numpad1 kb:numpad5 wait:100 kb:numpad5",
    ),
    [LINES[2], LINES[0], "a", "G", "Green", "G r e e n"],
  );
});

Deno.test("arrows move the caret as in an editor", () => {
  deepEqual(
    heard(
      PAGE,
      "kb:end kb:rightArrow kb:control+rightArrow kb:home kb:upArrow kb:control+end kb:control+home",
    ),
    ["a", "R", "this.", "R", LINES[0], LINES[2], LINES[0]],
  );
});

Deno.test("shift selects, unselects, and turns about the fixed end", () => {
  const report = "kb:NVDA+shift+upArrow";
  deepEqual(
    heard(
      PAGE,
      `${report} kb:control+rightArrow kb:shift+rightArrow kb:shift+rightArrow kb:shift+upArrow ${report}`,
    ),
    [
      "no selection",
      "tea",
      "t selected",
      "e selected",
      "te unselected",
      "Green selected",
      "Green selected",
    ],
  );
});
