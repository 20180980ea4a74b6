import { deepEqual, equal } from "node:assert/strict";
import { TraceClock } from "../../../../recorder/capture/windows/clock.ts";
import { EventOrder } from "../../../../recorder/capture/event_order.ts";
import { fingers } from "../../../support/fingers.ts";

const START_COUNT = 2n ** 60n;

/** A clock one second after its start. */
function clockFrom(startTick: number) {
  let count = START_COUNT;
  const clock = new TraceClock({
    countsPerSecond: 10_000_000,
    count: () => count,
    tick: () => startTick,
  });
  count += 10_000_000n;
  return clock;
}

Deno.test("a sample has the device's time, to the microsecond", () => {
  equal(clockFrom(5000).timeOf({ count: START_COUNT + 9_876_543n, tick: 5990 }), 987.654);
});

Deno.test("without a believable count the tick is used, even across its wrap", () => {
  equal(clockFrom(5000).timeOf({ count: 0n, tick: 5990 }), 990);
  equal(clockFrom(5000).timeOf({ count: 42n, tick: 5990 }), 990);
  equal(clockFrom(2 ** 32 - 100).timeOf({ tick: 880 }), 980);
});

Deno.test("with no believable stamp a sample has the time of its arrival", () => {
  equal(clockFrom(5000).timeOf({ count: 0n, tick: 0 }), 1000);
  equal(clockFrom(5000).timeOf({ tick: 900_000 }), 1000);
});

/** The times of samples, each given as its arrival and its tick on a clock of the driver's own. */
function followed(...samples: [arrivalMs: number, tick: number][]) {
  let count = 0n;
  const clock = new TraceClock({ countsPerSecond: 1000, count: () => count, tick: () => 9e8 });
  return samples.map(([arrivalMs, tick]) => {
    count = BigInt(arrivalMs);
    return clock.timeOf({ tick });
  });
}

Deno.test("stamps from a driver's own clock keep their spacing", () => {
  deepEqual(followed([500, 10], [501, 10], [540, 18], [540, 26]), [500, 500, 508, 516]);
});

Deno.test("a driver's clock that restarts, pauses, leaps or is stuck gives way to arrival", () => {
  deepEqual(followed([500, 10], [540, 50], [700, 10], [712, 18]), [500, 540, 700, 708]);
  deepEqual(followed([500, 10], [900, 18], [910, 5000]), [500, 900, 910]);
  deepEqual(followed([500, 10], [800, 10], [810, 10]), [500, 800, 810]);
});

Deno.test("a late contact goes before a newer message, but never before its own finger", () => {
  const order = new EventOrder();
  fingers().wait(20).add({ type: "dropped" }).wait(-10).down(1, 0, 0).wait(-5).moveTo(1, 1, 1).down(
    2,
    5,
    5,
  )
    .events.forEach((event) => order.add(event));
  deepEqual(order.take(15).map((event) => "id" in event && [event.id, event.t]), [[1, 10], [1, 5], [
    2,
    5,
  ]]);
  deepEqual(order.take(Infinity), [{ t: 20, type: "dropped" }]);
});
