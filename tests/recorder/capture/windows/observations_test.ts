import { deepEqual, match } from "node:assert/strict";
import { Observations } from "../../../../recorder/capture/windows/observations.ts";
import { type Fingers, fingers } from "../../../support/fingers.ts";

function observe({ events }: Fingers, { delayMs = 5 } = {}) {
  const observations = new Observations();
  for (const event of events) observations.add(event, event.t + delayMs);
  return observations;
}

const said = (observations: Observations) => observations.findings().join("\n");

Deno.test("an ordinary tap, and a mouse used by itself, give nothing to say", () => {
  const observations = observe(fingers().tap(5, 5));
  observations.addMouse({ t: 900, action: "drag", fromTouch: false });
  observations.addMouse({ t: 950, action: "click", fromTouch: false });
  observations.count("wheel");
  deepEqual(observations.findings(), []);
});

Deno.test("a click made from a touch is traced to it", () => {
  const observations = observe(fingers().wait(100).tap(5, 5, 7));
  observations.addMouse({ t: 142, action: "click", fromTouch: true });
  match(said(observations), /^Windows made a click from touch 7, 42 ms after the finger landed/);
});

Deno.test("an unmarked drag during a touch is put down to the finger", () => {
  const observations = observe(fingers().down(1, 5, 5));
  observations.addMouse({ t: 9, action: "drag", fromTouch: false });
  match(said(observations), /unmarked mouse move/);
});

Deno.test("the distance that Windows holds back before a pan is measured", () => {
  const pan = { type: "wmGesture", name: "pan", x: 0, y: 0 };
  const trace = fingers().down(1, 0, 0).add({ ...pan, name: "begin" }).glide({ 1: [30, 0] }, 80)
    .add(pan).glide({ 1: [90, 0] }, 80).add(pan);
  match(said(observe(trace)), /^A finger moved 30 px over 80 ms before the first gesture/);
});

Deno.test("wheel messages with no touch mean a touchpad", () => {
  const observations = observe(fingers());
  observations.count("wheel");
  match(said(observations), /looks like a touchpad/);
});

Deno.test("a long wait in the queue is given", () => {
  match(said(observe(fingers().tap(5, 5), { delayMs: 350 })), /waited 350 ms/);
});

Deno.test("contacts cancelled at the third finger point to the shell's setting", () => {
  const two = () => fingers().down(1, 0, 0).down(2, 9, 9);
  match(said(observe(two().down(3, 20, 20).cancel(1))), /three- and four-finger/);
  deepEqual(observe(two().cancel(1)).findings().length, 1);
  const asked = fingers().add({ type: "prompt", task: "fingers", count: 5 });
  match(said(observe(asked.down(1, 0, 0).down(2, 9, 9).cancel(1))), /ms-settings:devices-touch/);
});
