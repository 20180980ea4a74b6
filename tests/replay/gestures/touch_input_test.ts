import { deepEqual } from "node:assert/strict";
import { synth } from "../../../replay/synth/synth.ts";
import { fingers } from "../../support/fingers.ts";
import { gestureIds } from "../../support/replay.ts";

const TOGGLE = "kb:NVDA+control+alt+t";
const touchesOf = (source, options) => gestureIds(source, options).filter((id) => /^ts/.test(id));

Deno.test("while touch is off fingers make nothing, and a tap that was waiting is forgotten", () => {
  const words = `ts:flickup ts:tap wait:10 ${TOGGLE} ts:flickleft ${TOGGLE} ts:flickdown`;
  deepEqual(touchesOf(synth(words).events), ["ts:flickup", "ts:flickdown"]);
});

Deno.test("a profile turns edges on for its application, at the screen's size by then", () => {
  const front = (app) => ({ type: "winEvent", event: "foreground", window: app.length, app });
  const touches = fingers().add({ type: "surface", width: 800, height: 600 });
  for (const app of ["calc.exe", "notepad.exe", "calc.exe"]) {
    touches.add(front(app)).wait(100).tap(790, 300).wait(500);
  }
  const options = { nvda: "2026.3", profiles: { notepad: { edgeGestures: true } } };
  deepEqual(touchesOf(touches, options), ["ts:tap", "ts:right_tap", "ts:tap"]);
});
