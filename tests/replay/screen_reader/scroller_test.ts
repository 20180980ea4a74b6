import { deepEqual, equal } from "node:assert/strict";
import type { Scene, SceneNode } from "../../../recorder/scene/schema.ts";
import { replayed } from "../../support/replay.ts";
import { heard, sceneOf, times, traceOf } from "./scenes.ts";

const FULL = { verbosity: "full" } as const;
const TOP = "ts:tap@50,50";

const { root, ...fields } = sceneOf(
  ...Array.from({ length: 60 }, (_, at): SceneNode => ({
    role: "heading",
    name: `Part ${at}`,
    rect: [0, at * 100, 400, 100],
  })),
  { role: "button", name: "Help", attributes: { fixed: "true" }, rect: [500, 0, 100, 100] },
);
const LONG: Scene = {
  ...fields,
  viewport: { width: 600, height: 500 },
  root: { ...root, rect: [0, 0, 600, 6000] },
};

Deno.test("with full, the view follows the cursor, and what is fixed stays", () => {
  const steps = `${times(31, "kb:h")} ${TOP} ts:tap@550,50`;
  deepEqual(heard(LONG, steps, FULL).slice(-2), ["Part 26, heading", "Help, button"]);
  equal(heard(LONG, steps).at(-2), "Part 0, heading");
});

Deno.test("a right click lands where the object now is", () => {
  const trace = traceOf(`${times(31, "kb:h")} ts:tapandhold@50,450`);
  equal(replayed("action", trace, { scene: LONG, ...FULL })[0].clientY, 450);
});

Deno.test("two fingers pan the page as far as its edges, and flicks and taps do not", () => {
  const after = (steps: string) => heard(LONG, `${steps} ${TOP}`, FULL).at(-1);
  equal(after("wg:pan=0,-300@200,400"), "Part 3, heading");
  equal(after("wg:pan=0,300@200,100"), "Part 0, heading");
  equal(after("ts:2finger_flickup ts:tap@50,5000"), "Part 0, heading");
});

Deno.test("page down and page up move by 25 lines", () => {
  deepEqual(heard(LONG, `${times(3, "kb:pageDown")} kb:pageUp`), [
    ...["Part 25, heading", "Part 50, heading", "Help, button", "Part 35, heading"],
  ]);
});
