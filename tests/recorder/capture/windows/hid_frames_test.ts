import { deepEqual, ok } from "node:assert/strict";
import * as fc from "fast-check";
import { eventSchemas } from "../../../../recorder/trace/event_schemas.ts";
import { HidFrames } from "../../../../recorder/capture/windows/sources/hid_frames.ts";
import type { HidContact } from "../../../../recorder/capture/windows/sources/hid_report.ts";
import { holds } from "../../../support/property.ts";

const display = { x: -1000, y: 0, width: 1000, height: 500 };
const on = (id: number, more: Partial<HidContact> = {}) => ({
  id,
  touching: true,
  confident: true,
  across: 0.1,
  down: 0.2,
  ...more,
});
const off = (id: number) => on(id, { touching: false });

function start() {
  const frames = new HidFrames({ display, rotationDegrees: 0 });
  return (count: number | undefined, slots: HidContact[], { scan = NaN, at = 0 } = {}) =>
    frames.push({ count, slots, scan: isNaN(scan) ? undefined : { time: scan, period: 65536 } }, at)
      .map((event) =>
        event.type === "touch"
          ? `${event.reason ?? event.phase} ${event.id} at ${event.t}`
          : event.type
      );
}

Deno.test("a frame that is cut short is marked as dropped, and loses no finger", () => {
  const report = start();
  report(2, [on(1)]);
  report(0, [on(2)]);
  report(2, [on(1)]);
  deepEqual(report(2, [on(1)]), ["dropped", "move 1 at 0"]);
  deepEqual(report(0, [on(2)]), ["move 2 at 0"]);
});

Deno.test("a count that is repeated through a frame is told by the scan time", () => {
  const report = start();
  deepEqual([...report(2, [on(1)], { scan: 7 }), ...report(2, [on(2)], { scan: 7, at: 1 })], [
    "down 1 at 0",
    "down 2 at 0",
  ]);
});

Deno.test("a finger that a whole frame leaves out is cancelled", () => {
  const report = start();
  report(2, [on(1), on(2)]);
  deepEqual(report(1, [on(2), on(1)]), ["move 2 at 0", "vanished 1 at 0"]);
});

Deno.test("a lift with a count of 0 counts, and a stray continuation does not", () => {
  const report = start();
  deepEqual(report(0, [on(5)]), []);
  report(1, [on(1)]);
  deepEqual(report(0, [off(1)]), ["up 1 at 0"]);
});

Deno.test("a device with no count reports one finger at a time", () => {
  const report = start();
  deepEqual([on(1), on(2), off(1)].flatMap((slot) => report(undefined, [slot])), [
    "down 1 at 0",
    "down 2 at 0",
    "up 1 at 0",
  ]);
});

Deno.test("a finger that loses its confidence is a palm until it lifts", () => {
  const report = start();
  const slots = [on(1), on(1, { confident: false }), on(1), off(1), on(1, { confident: false })];
  deepEqual(slots.flatMap((slot) => report(1, [slot])), [
    "down 1 at 0",
    "palm 1 at 0",
    "down 1 at 0",
  ]);
});

Deno.test("scan time spaces the frames, unless it is stuck, wild or restarted", () => {
  const report = start();
  const timeOf = (slot: HidContact, scan: number, at: number) =>
    report(1, [slot], { scan, at })[0].split(" at ")[1];
  deepEqual(
    [
      timeOf(on(1), 65500, 100),
      timeOf(on(1), 44, 130),
      timeOf(on(1), 44, 140),
      timeOf(off(1), 30000, 150),
      timeOf(on(1), 30010, 900),
    ],
    ["100", "108", "140", "150", "900"],
  );
});

Deno.test("positions turn with the display, and keep its origin", () => {
  const places = [0, 90, 180, 270].map((rotationDegrees) => {
    const [sample] = new HidFrames({ display, rotationDegrees }, 100).push({
      count: 1,
      slots: [on(1)],
    }, 0);
    return sample.type === "touch" && [sample.id, sample.x, sample.y];
  });
  deepEqual(places, [[101, -900, 100], [101, -200, 50], [101, -100, 400], [101, -800, 450]]);
});

Deno.test("any reports give valid events, in order, with each finger landing before it moves", () => {
  const slot = fc.record({
    id: fc.nat(3),
    touching: fc.boolean(),
    confident: fc.boolean(),
    across: fc.constant(0.5),
    down: fc.constant(0.5),
  });
  const report = fc.record({
    count: fc.option(fc.nat(5), { nil: undefined }),
    scan: fc.option(fc.record({ time: fc.nat(300), period: fc.constant(301) }), { nil: undefined }),
    slots: fc.array(slot, { minLength: 1, maxLength: 3 }),
  });
  holds(fc.property(fc.array(report, { maxLength: 30 }), (reports) => {
    const frames = new HidFrames({ display, rotationDegrees: 0 });
    const events = [
      ...reports.flatMap((each, index) => frames.push(each, index * 8)),
      ...frames.remove(0),
    ];
    const down = new Set<number>();
    events.forEach((event, index) => {
      ok(event.t >= (events[index - 1]?.t ?? 0));
      if (event.type !== "touch") return;
      eventSchemas.touch.parse(event);
      ok(down.has(event.id) === (event.phase !== "down"));
      if (event.phase === "down") down.add(event.id);
      else if (event.phase !== "move") down.delete(event.id);
    });
    ok(down.size === 0);
  }));
});
