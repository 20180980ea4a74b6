import { deepEqual, equal, ok } from "node:assert/strict";
import { isScrolling } from "../../../../replay/gestures/manipulations/scrolling.ts";
import { synth } from "../../../../replay/synth/synth.ts";
import { fingers } from "../../../support/fingers.ts";
import { readAll } from "../../../support/read.ts";
import { replayed } from "../../../support/replay.ts";
import { NO_SHARED, recordings } from "../../../support/shared.ts";

const phases = (hand, options?) =>
  replayed("manipulation", hand, options).map((e) => `${e.name} ${e.phase}`);
const ends = (hand, options?) =>
  replayed("manipulation", hand, options).filter((e) => e.phase === "end");
const pair = () => fingers().down(1, 100, 100).down(2, 200, 100);

Deno.test("one finger pans once it has moved far enough", () => {
  const drag = (px: number) => fingers().down(1, 0, 0).glide({ 1: [0, px] }, 400).lift(1);
  deepEqual(phases(drag(19)), []);
  deepEqual(phases(drag(300)), ["pan begin", "pan end"]);
  deepEqual(ends(drag(300)).map(({ panX, panY, scale, source }) => [panX, panY, scale, source]), [
    [0, 300, 1, "derived"],
  ]);
});

Deno.test("a fast two-finger drag is a pan alone, even if its fingers report in turn", () => {
  const hand = pair();
  for (let step = 1; step <= 10; step++) {
    hand.wait(4).moveTo(1, 100 + step * 40, 100).wait(4).moveTo(2, 200 + step * 40, 100);
  }
  deepEqual(phases(hand.lift(1, 2)), ["pan begin", "pan end"]);
});

Deno.test("totals count from when the second finger landed", () => {
  const hand = fingers().down(1, 0, 100).glide({ 1: [100, 100] }, 100).down(2, 200, 100)
    .glide({ 1: [25, 100], 2: [275, 100] }, 300).lift(1, 2);
  deepEqual(ends(hand).map(({ name, panX, scale }) => [name, panX, scale]), [["pan", 100, 1], [
    "zoom",
    0,
    2.5,
  ]]);
});

Deno.test("a turn is counter-clockwise as the user sees it, and is not wrapped", () => {
  const [quarter] = ends(
    pair().glide({ 1: [150, 150], 2: [150, 50] }, 40, { stepMs: 40 }).lift(1, 2),
  );
  deepEqual([quarter.name, quarter.angle], ["rotate", 1.570796]);
  ok(Math.abs(ends(synth("wg:rotate=-720").events)[0].angle + 4 * Math.PI) < 1e-3);
});

Deno.test("the steps of a manipulation add up to its totals", () => {
  const hand = pair().glide({ 1: [300, 400], 2: [500, 150] }, 500).lift(1, 2);
  const events = Object.groupBy(replayed("manipulation", hand, { all: true }), ({ name }) => name);
  const near = (a: number, b: number) => ok(Math.abs(a - b) < 1e-3, `${a} is not ${b}`);
  near(events.pan!.reduce((sum, { stepX }) => sum + stepX, 0), 250);
  near(events.zoom!.reduce((product, { stepScale }) => product * stepScale, 1), Math.hypot(2, 2.5));
  near(events.rotate!.reduce((sum, { stepAngle }) => sum + stepAngle, 0), Math.atan2(250, 200));
});

Deno.test("fingers that land on one spot give finite totals", () => {
  const hand = fingers().down(1, 9, 9).down(2, 9, 9).glide({ 2: [209, 9] }, 80).glide(
    { 2: [9, 9] },
    80,
  );
  const events = replayed("manipulation", hand.lift(1, 2), { all: true });
  ok(
    events.length > 0 && events.every(({ scale, stepScale }) => scale > 0 && stepScale < Infinity),
  );
});

Deno.test("two fingers tap, three do not, and a held finger makes it a press and tap", () => {
  deepEqual(ends(pair().wait(60).lift(1, 2)).map(({ id, x, distance }) => [id, x, distance]), [
    ["wg:twofingertap", 150, 100],
  ]);
  deepEqual(phases(pair().down(3, 300, 100).wait(60).lift(1, 2, 3)), []);
  deepEqual(phases(pair().wait(60).lift(1).cancel(2)), []);
  const press = fingers().down(1, 100, 100).wait(400).tap(160, 90, 2).wait(100).lift(1);
  deepEqual(ends(press).map(({ id, x, offsetX, offsetY }) => [id, x, offsetX, offsetY]), [
    ["wg:pressandtap", 100, 60, -10],
  ]);
});

Deno.test("each manipulation can be switched off", () => {
  const { events } = synth("wg:pan wg:zoom wg:rotate wg:twofingertap wg:pressandtap");
  const names = (options) => ends(events, options).map(({ name }) => name);
  deepEqual(names({ disable: ["zoom", "press-and-tap"] }), ["pan", "rotate", "twoFingerTap"]);
  deepEqual(names({ disable: ["all"], enable: ["rotate"] }), ["rotate"]);
  const flicks = synth("ts:flickup ts:flickleft ts:2finger_flickleft").events;
  deepEqual(ends(flicks, { disable: ["pan-horizontal"] }).map(({ panX, panY }) => [panX, panY]), [
    [0, -150],
    [-150, 0],
  ]);
});

Deno.test("nothing is derived from a trace that has Windows' own gestures", () => {
  const header = { format: "touchtrace", version: 1, streams: ["touch", "wmGesture"] };
  deepEqual(phases(synth("wg:zoom").events, { header }), []);
});

Deno.test("real pinches and turns are within 10%, and one finger never makes either", {
  ignore: NO_SHARED,
}, async () => {
  let measured = 0;
  for (const { name, path, options, scale, angle, maxContacts, label = "" } of recordings()) {
    const found = ends((await readAll(path, options)).events);
    for (
      const [kind, field, expected] of [["zoom", "scale", scale], [
        "rotate",
        "angle",
        angle,
      ]] as const
    ) {
      const values = found.filter((event) => event.name === kind).map((event) => event[field]);
      if (maxContacts === 1 || /scroll|swipe|^drag \(|finger-drag/.test(label)) {
        deepEqual(values, [], name);
      }
      if (expected === undefined) continue;
      measured++;
      equal(values.length, 1, name);
      ok(Math.abs(values[0] / expected - 1) <= 0.1, `${name}: ${values[0]}`);
    }
  }
  ok(measured >= 3);
});

Deno.test("two slow fingers scroll, and neither one finger nor a flick does", () => {
  const scrolls = (touches) => replayed("manipulation", touches).filter(isScrolling).length;
  const two = (ms) =>
    fingers().down(1, 100, 400).down(2, 160, 400).glide({ 1: [100, 200], 2: [160, 200] }, ms).lift(
      1,
      2,
    );
  const one = fingers().down(1, 100, 400).glide({ 1: [100, 200] }, 400).lift(1);
  deepEqual([two(400), two(100), one].map(scrolls), [1, 0, 0]);
});
