import { deepEqual, equal, match } from "node:assert/strict";
import { type Fingers, fingers } from "../../../support/fingers.ts";
import { replayed } from "../../../support/replay.ts";

const reasons = (hand: Fingers, set = {}) =>
  replayed("explain", hand, { explain: true, set }).filter(({ about }) => about === "touch")
    .map(({ message }) => message);

const stroke = (x: number, y: number, ms: number) =>
  fingers().down(1, 0, 0).glide({ 1: [x, y] }, ms).lift(1);

Deno.test("a touch between a tap and a flick says by how much it missed both", () => {
  deepEqual(reasons(stroke(14, 0, 80)), ["moved 14 px; a tap allows 9, a flick needs 50"]);
  deepEqual(reasons(stroke(14, 0, 80), { tapDriftPx: 5, flickDistancePx: 30 }), [
    "moved 14 px; a tap allows 4, a flick needs 30",
  ]);
});

Deno.test("an exact diagonal and a slow flick are explained", () => {
  match(reasons(stroke(80, 80, 80))[0], /80 px on both axes/);
  match(reasons(stroke(200, 0, 280))[0], /a flick must lift before 250 ms, 30 ms sooner/);
});

Deno.test("a second tap says whether it was in time", () => {
  match(
    reasons(fingers().tap(0, 0).wait(80).tap(0, 0))[1],
    /120 ms after the last tap did, so adds/,
  );
  match(
    reasons(fingers().tap(0, 0).wait(230).tap(0, 0))[1],
    /270 ms after .* a double tap needs under 250 ms/,
  );
});

Deno.test("cancelled and unfinished touches are explained too", () => {
  const [cancelled, unfinished, ...others] = reasons(
    fingers().down(1, 0, 0).cancel(1).down(2, 0, 0),
  );
  match(cancelled, /was cancelled/);
  match(unfinished, /still down when the trace ended/);
  equal(others.length, 0);
});
