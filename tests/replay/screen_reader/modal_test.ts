import { deepEqual, equal } from "node:assert/strict";
import type { SceneNode } from "../../../recorder/scene/schema.ts";
import { focusOn, heard, replacing, sceneOf, times } from "./scenes.ts";

const button = (name: string, top: number, more = {}): SceneNode => ({
  role: "button",
  id: name,
  name,
  block: true,
  rect: [0, top, 100, 20],
  ...more,
});

const dialog = (name: string, child: SceneNode, more = {}): SceneNode => ({
  role: "dialog",
  id: name,
  name,
  states: ["modal"],
  rect: [0, 100, 100, 50],
  children: [child],
  ...more,
});

const pageWith = (...dialogs: SceneNode[]) =>
  sceneOf(button("Behind", 0), ...dialogs, button("Beyond", 200));

Deno.test("nothing reaches the page behind a modal dialog", () => {
  const steps = [
    ...["ts:flickleft", "ts:flickright", "ts:flickup", "ts:2finger_flickright", "kb:upArrow"],
    ...["kb:downArrow", "kb:leftArrow", "kb:control+rightArrow", "kb:shift+b", "kb:b"],
    ...["kb:pageUp", "kb:pageDown", "kb:control+home", "kb:control+end", "kb:numpad7"],
    ...["kb:numpad9", "kb:shift+downArrow", "kb:shift+upArrow", "kb:control+a", "kb:,"],
    ...["kb:NVDA+downArrow", "kb:numpadPlus", "ts:tap@9,9", "ts:tap@9,209"],
  ];
  for (const states of [[], ["focused"]]) {
    const scene = pageWith(dialog("Sure", button("Yes", 100, { states })));
    for (const step of steps) {
      const speech = heard(scene, `${times(4, step)} kb:downArrow kb:NVDA+upArrow`);
      deepEqual(speech.filter((text) => /Behind|Beyond|Page/.test(text)), [], step);
      equal(speech.at(-1), "Sure, dialog, modal, Yes, button", step);
    }
  }
});

Deno.test("a dialog holds the cursor from when it opens until it closes", () => {
  const steps = [
    "kb:b",
    replacing("slot", dialog("Sure", button("Yes", 100))),
    "kb:b kb:b",
    replacing("Sure", null),
    "kb:control+home",
  ];
  deepEqual(heard(pageWith({ role: "generic", id: "slot" }), steps), [
    "Behind, button",
    "Yes, button",
    "no next button",
    "Behind, button",
  ]);
});

Deno.test("of two dialogs, the one with the focus holds it, or else the one on top", () => {
  const scene = pageWith(
    dialog("Upper", button("One", 100), { layer: 1 }),
    dialog("Lower", button("Two", 100)),
  );
  equal(heard(scene, "kb:b").at(-1), "One, button");
  equal(heard(scene, [focusOn("Two"), "kb:shift+b"]).at(-1), "no previous button");
});

Deno.test("a dialog that is out of sight, or lets the focus out, holds nothing", () => {
  const drawer = dialog("Drawer", button("Yes", 100), { rect: [-300, 0, 300, 500] });
  deepEqual(heard(pageWith(drawer), "kb:b"), ["Behind, button"]);
  const leaky = pageWith(dialog("Sure", button("Yes", 100)));
  equal(heard(leaky, [focusOn("Beyond"), "kb:control+home"]).at(-1), "Behind, button");
});
