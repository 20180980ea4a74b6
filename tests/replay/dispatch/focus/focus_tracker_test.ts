import { deepEqual } from "node:assert/strict";
import type { SceneNode } from "../../../../recorder/scene/schema.ts";
import { fingers } from "../../../support/fingers.ts";
import { replayed, spoken } from "../../../support/replay.ts";
import { focusOn, heard, ORDER, replacing, sceneOf, traceOf } from "../../screen_reader/scenes.ts";

function window(name: string, handle: number): SceneNode {
  const winEvent = { window: handle, object: -4, child: 1 };
  return {
    role: "window",
    name,
    rect: [0, 0, 100, 100],
    winEvent: { window: handle, object: 0, child: 0 },
    children: [{ role: "button", name: `In ${name}`, rect: [0, 0, 50, 50], winEvent }],
  };
}

const DESKTOP = sceneOf(window("One", 1), window("Two", 2));

Deno.test("a focus event moves the focus and the cursor, and is said once", () => {
  const steps = [focusOn("gift"), focusOn("gift"), "ts:flickright kb:NVDA+numpadMinus"];
  const gift = "Gift wrap, check box, not checked";
  deepEqual(heard(ORDER, steps), [gift, "Pay, button", gift]);
  deepEqual(replayed("focus", traceOf(steps), { scene: ORDER }), [
    { t: 1010, type: "focus", role: "checkbox", name: "Gift wrap", node: "gift" },
  ]);
});

Deno.test("an event names its node as MSAA does, and the window that is entered is said first", () => {
  const focus = (handle: number) => ({
    type: "winEvent",
    event: "focus",
    window: handle,
    object: -4,
    child: 1,
  });
  deepEqual(heard(DESKTOP, [focus(2), focus(99)]), ["Two, window", "In Two, button"]);
});

Deno.test("a foreground event brings a window on top, and gives it the focus", () => {
  const front = { type: "winEvent", event: "foreground", window: 1 };
  deepEqual(heard(DESKTOP, ["ts:tap@9,9", front, "ts:tap@9,9 kb:NVDA+t"]), [
    "In Two, button",
    "One, window",
    "In One, button",
    "One",
  ]);
});

Deno.test("of a burst of focus events only the last four are followed", () => {
  const names = [..."abcdef"];
  const burst = fingers();
  for (const node of names) burst.add({ type: "winEvent", event: "focus", node }).wait(1);
  const scene = sceneOf(...names.map((name) => ({ role: "link", name, id: name })));
  deepEqual(spoken(burst, { scene }), names.slice(2).map((name) => `${name}, link`));
});

Deno.test("a scene is out of reach while another application is in front of its own", () => {
  const scene = { ...ORDER, app: "Shop.exe" };
  const steps = [
    "kb:b app:notepad.exe ts:flickright kb:h app:shop.exe kb:h",
    "app:notepad.exe",
    focusOn("pay"),
  ];
  deepEqual(heard(scene, steps), [
    "Pay, button",
    "Your order, document",
    "Basket, heading, level 2",
    "Pay, button",
  ]);
  deepEqual(
    replayed("app", traceOf(steps), { scene }).map(({ app }) => app),
    ["shop", "notepad", "shop", "notepad", "shop"],
  );
  deepEqual(
    heard(scene, ["app:notepad.exe", replacing("result", { role: "alert", text: "Hi" })]),
    [],
  );
  deepEqual(heard(ORDER, "app:notepad.exe kb:b"), ["Pay, button"]);
});

Deno.test("the cursor starts on what the scene says has the focus", () => {
  const scene = sceneOf("Before", { role: "button", name: "Here", states: ["focused"] }, "After");
  deepEqual(heard(scene, "ts:flickright kb:NVDA+tab"), ["After", "Here, button"]);
});

Deno.test("an id that is not in the scene is a warning", () => {
  const warnings: string[] = [];
  deepEqual(heard(ORDER, focusOn("gfit"), { onWarning: (text) => warnings.push(text) }), []);
  deepEqual(warnings, ['the WinEvent at 1000 ms: no node has the id "gfit"; did you mean "gift"?']);
});
