import { deepEqual, equal } from "node:assert/strict";
import type { SceneNode } from "../../../../recorder/scene/schema.ts";
import { BEHAVIOURS } from "../../../../replay/screen_reader/default_scripts/behaviours.ts";
import { defaultTables } from "../../../../replay/nvda/defaults/default_tables.ts";
import { heard, paragraph, sceneOf, tableOf } from "../scenes.ts";

const named = (role: string, name: string, more = {}): SceneNode => ({ role, name, ...more });

/** No key has the script until the user gives it one. */
function boundToF9(script: string) {
  const entry = { gesture: "kb:f9", className: "virtualBuffers.VirtualBuffer", script };
  return { gestureMaps: [new Map([["kb:f9", [{ ...entry, file: "gestures.ini", line: 1 }]]])] };
}

Deno.test("every behaviour but the pan bears the name of one of NVDA's scripts", () => {
  const { global, document } = defaultTables("2026.3");
  const isKnown = (name: string) => global.scripts.has(name) || document.scripts.has(name);
  deepEqual(Object.keys(BEHAVIOURS).filter((name) => !isKnown(name)), ["pan"]);
});

Deno.test("each quick key finds its own kind, both ways", () => {
  const kinds: Record<string, [SceneNode, string]> = {
    7: [named("heading", "Deep", { level: 7 }), "Deep, heading, level 7"],
    a: [named("deletion", "old"), "old, deleted"],
    f: [named("tab", "Maps"), "Maps, tab"],
    m: [named("document", "Advert"), "Advert, document"],
    o: [named("video", "Tour"), "Tour, video"],
    p: [paragraph("It rained."), "It rained."],
    n: [paragraph("Thirty letters and more with no link"), "Thirty letters and more with no link"],
    q: [named("blockquote", "Said"), "Said, block quote"],
    s: [{ role: "separator" }, "separator"],
    u: [named("link", "New"), "New, link"],
    v: [named("link", "Old", { states: ["visited"] }), "Old, link, visited"],
  };
  const scene = sceneOf(...Object.values(kinds).map(([node]) => node), paragraph("End"));
  for (const [key, [, words]] of Object.entries(kinds)) {
    const [there, further, , back] = heard(
      scene,
      `kb:${key} kb:${key} kb:control+end kb:shift+${key}`,
    );
    deepEqual([there, further.slice(0, 8), back], [words, "no next ", words]);
  }
});

Deno.test("a link is found among the visited once it has been followed", () => {
  const scene = sceneOf(named("link", "Teas"), paragraph("End"));
  deepEqual(heard(scene, "kb:v kb:u kb:enter kb:control+end kb:shift+u kb:shift+v").slice(-2), [
    "no previous unvisited link",
    "Teas, link, visited",
  ]);
});

Deno.test("with full, a table is said with its first cell", () => {
  const scene = sceneOf(tableOf([named("columnheader", "Day")], ["Monday"]));
  deepEqual(heard(scene, "kb:t", { verbosity: "full" }), [
    "table, 2 rows, 1 column",
    "Day, column header, row 1, column 1",
  ]);
});

Deno.test("comma leaves a container at its end, and with shift goes to its start", () => {
  const scene = sceneOf(tableOf(["a"], ["b"]), paragraph("End"));
  deepEqual(heard(scene, "kb:downArrow kb:shift+, kb:, kb:,").slice(1), [
    ...["table, 2 rows, 1 column, a", "End", "not in a container"],
  ]);
});

Deno.test("a layout table is passed over until the script includes it", () => {
  const cell = (...children: (SceneNode | string)[]) => ({ role: "cell", children });
  const frame = tableOf([cell("Menu"), cell(tableOf(["£4", "£6"]))]);
  const scene = sceneOf({ ...frame, attributes: { layout: "true" } });
  const options = boundToF9("toggleIncludeLayoutTables");
  const right = "kb:control+alt+rightArrow";
  deepEqual(
    heard(scene, `ts:flickright ${right} kb:f9 kb:NVDA+upArrow kb:f9 kb:t ${right}`, options),
    [
      ...["Menu", "not in a table cell"],
      ...["layout tables on", "table, 1 row, 2 columns, Menu", "layout tables off"],
      ...["table, 1 row, 2 columns", "column 2, £6"],
    ],
  );
  equal(heard(scene, `kb:f9 kb:t ${right}`, options).at(-1)!.slice(0, 8), "column 2");
});

Deno.test("the style keys move to text that looks the same, or different", () => {
  const formatRuns = [{ start: 2, bold: true }, { start: 4 }, { start: 6, bold: true }];
  const scene = sceneOf({ role: "text", text: "a b c d", formatRuns });
  deepEqual(heard(scene, "kb:f9 kb:f9", boundToF9("nextSameStyle")), [
    ...["c", "no next same style text"],
  ]);
  deepEqual(heard(scene, "kb:f9 kb:f9", boundToF9("nextDifferentStyle")), ["b", "c"]);
});
