import { deepEqual, equal, ok, throws } from "node:assert/strict";
import * as fc from "fast-check";
import { parseDescriptor } from "../../../../recorder/formats/hid/descriptor.ts";
import { DescriptorError } from "../../../../recorder/formats/hid/items.ts";
import { RecordedDevice } from "../../../../recorder/formats/hid/recorded_device.ts";
import { holds } from "../../../support/property.ts";
import { descriptor, finger, report } from "./panel.ts";

const bytesOf = (hex: string) => Uint8Array.from(hex.split(/\s+/), (byte) => parseInt(byte, 16));
const SCREEN = "05 0d 09 04 a1 01";
const TIP = "09 42 25 01 75 08 95 01 81 02";
/** A touchscreen whose report is a tip switch, and then what the items say. */
const deviceWith = (items: string) =>
  new RecordedDevice(parseDescriptor(bytesOf(`${SCREEN} ${TIP} ${items} c0`)));

function placeIn(items: string, report: string) {
  const [{ across, down }] = deviceWith(items).read(bytesOf(report))!.report.slots;
  return [across, down];
}

Deno.test("a finger's X and Y are found in a collection inside its own, the first of two", () => {
  const found = new RecordedDevice(parseDescriptor(Uint8Array.from(descriptor)))
    .read(Uint8Array.from(report(1, 77, [finger(4, [1024, 2048])])))!.report;
  deepEqual([found.count, found.scan, found.slots.length], [1, { time: 77, period: 65536 }, 2]);
  const { width, height, ...contact } = found.slots[0];
  deepEqual(contact, {
    id: 4,
    touching: true,
    confident: true,
    across: 0.25,
    down: 0.5,
    pressure: 0.2,
  });
  deepEqual([width! * 256, height! * 160].map(Math.round), [4, 6]);
});

Deno.test("every way of naming X and Y reads alike", () => {
  const numbers = "26 ff 00 95 02 81 02";
  for (
    const items of [
      `05 01 09 30 09 31 ${numbers}`,
      `05 01 19 30 29 31 ${numbers}`,
      `0b 30 00 01 00 0b 31 00 01 00 ${numbers}`,
      `05 01 a4 05 09 75 01 b4 09 30 09 31 ${numbers}`,
      `fe 02 00 81 02 05 01 09 30 09 31 ${numbers}`,
      `09 55 b1 02 09 01 91 02 05 01 09 30 09 31 ${numbers}`,
      "05 01 09 30 09 31 25 ff 95 02 81 02",
    ]
  ) deepEqual(placeIn(items, "01 40 80"), [0.25, 0.5], items);
});

Deno.test("bits run from the lowest, past padding, and are signed only below a negative minimum", () => {
  const axes = "05 01 09 30 09 31 75 0c 95 02 81 02";
  deepEqual(placeIn(`75 04 81 03 26 ff 0f ${axes}`, "01 0f 40 00 08"), [0.25, 0.5]);
  deepEqual(placeIn(`16 00 f8 26 ff 07 ${axes}`, "01 00 0c 40"), [0.25, 0.75]);
});

Deno.test("a value beyond its range is kept, and a short report ends in zeros", () => {
  deepEqual(placeIn("05 01 09 30 09 31 25 3f 95 02 81 02", "01 80"), [2, 0]);
});

Deno.test("millimetres come from the lowest nibble of the unit, and its exponent", () => {
  const extentWith = (unit: string) => {
    const items = `${unit} 46 e8 03 05 01 09 30 09 31 26 ff 00 95 02 81 02`;
    return Math.round(deviceWith(items).read(bytesOf("01 00 00"))!.screen.factsOf(0).x.extentMm);
  };
  deepEqual(
    ["65 11 55 0e", "65 11 55 fe", "65 13 55 0e", "65 33 55 0e", "65 00"].map(extentWith),
    [100, 100, 254, 254, 0],
  );
});

Deno.test("a descriptor past a limit is refused by name, and huge ranges cost nothing", () => {
  throws(() => deviceWith("97 ff ff ff ff 81 02"), /byte 21 makes a report longer than the limit/);
  throws(() => deviceWith(Array(40).fill("a1 02").join(" ")), /nest deeper than the limit/);
  throws(() => deviceWith(Array(5000).fill("09 42 81 02").join(" ")), /limit of 4096 fields/);
  throws(() => parseDescriptor(bytesOf("05 0d 26 ff")), /the item at byte 2 is cut off/);
  const ranges = Array(5000).fill("1b 00 00 00 00 2b ff ff ff ff").join(" ");
  equal(deviceWith(`${ranges} 75 00 97 ff ff ff ff 81 02`).isTouchscreen, false);
});

Deno.test("any descriptor is refused, or reads any report as finite numbers", () => {
  const byte = fc.nat(255);
  const edits = fc.array(fc.tuple(fc.nat(descriptor.length - 1), byte), {
    minLength: 1,
    maxLength: 6,
  });
  const mutated = edits.map((each) => each.reduce((now, [at, to]) => now.with(at, to), descriptor));
  const reports = fc.array(byte, { maxLength: 40, size: "max" });
  let read = 0;
  holds(
    fc.property(
      fc.oneof(mutated, mutated, fc.array(byte, { maxLength: 200 })),
      reports,
      (bytes, rest) => {
        try {
          const device = new RecordedDevice(parseDescriptor(Uint8Array.from(bytes)));
          const slots = device.read(Uint8Array.of(1, ...rest))?.report.slots ?? [];
          read += slots.length;
          const numbers = slots.flatMap(Object.values).filter((value) => typeof value === "number");
          ok(numbers.every(Number.isFinite));
        } catch (error) {
          if (!(error instanceof DescriptorError)) throw error;
        }
      },
    ),
    2000,
  );
  ok(read > 0);
});
