import { deepEqual, doesNotMatch, equal, match } from "node:assert/strict";
import * as fc from "fast-check";
import { createHeader } from "../../../../recorder/trace/header.ts";
import { fingers } from "../../../support/fingers.ts";
import { holds } from "../../../support/property.ts";
import { readText } from "../../../support/read.ts";
import { brief, samplesOf } from "../evdev_text.ts";
import { exported } from "./exported.ts";

const BARE = createHeader();

const hundredths = (min: number, max: number) => fc.integer({ min, max }).map((n) => n / 100);

/** Fingers that land, move and lift in any order, often at one instant, with time stepping back. */
const touches = fc.array(
  fc.record({
    id: fc.nat(5),
    lifts: fc.boolean(),
    waitMs: fc.constantFrom(0, 0, 0.001, 8.333, 1000, -2),
    x: hundredths(-200_000, 400_000),
    y: hundredths(0, 3),
    extras: fc.record({
      pressure: hundredths(0, 100),
      width: hundredths(1, 9000),
      height: hundredths(0, 9000),
    }),
  }),
  { minLength: 1, maxLength: 40, size: "max" },
).map((steps) => {
  const hand = fingers().wait(100);
  const down = new Set<number>();
  for (const { id, lifts, waitMs, x, y, extras } of steps) {
    hand.wait(waitMs);
    if (lifts && down.delete(id)) hand.lift(id);
    else {
      hand[down.has(id) ? "moveTo" : "down"](id, x, y);
      Object.assign(hand.events.at(-1)!, extras);
      down.add(id);
    }
  }
  return hand.events;
});

for (const to of ["trace", "evemu", "csv"] as const) {
  Deno.test(`writing ${to} and reading it changes no sample, and warns of nothing`, () =>
    holds(fc.asyncProperty(touches, async (events) => {
      const { text, warning } = await exported(BARE, events, to);
      const read = await readText(text);
      deepEqual([read.events, read.warnings, warning], [events, [], ""]);
    })));
}

Deno.test("evemu keeps the surface and the device, and invents neither", async () => {
  const { events } = fingers().tap(-1900.5, 30);
  const known = {
    surface: { x: -1920, width: 1920, height: 1080, widthMm: 344, heightMm: 194 },
    device: { name: "two\nE: lines\x1b", kind: "touchscreen", maxContacts: 5 },
  };
  for (const fields of [known, { surface: undefined, device: undefined }]) {
    const { text } = await exported(createHeader(fields), events, "evemu");
    const { header, events: read } = await readText(text);
    deepEqual([{ surface: header.surface, device: header.device }, read], [fields, events]);
    equal(text.includes("\x1b"), false);
  }
});

Deno.test("--screen rescales an evemu file that touchtrace wrote", async () => {
  const header = createHeader({ surface: { width: 800, height: 600 } });
  const { text } = await exported(header, fingers().down(1, 200, 300).events, "evemu");
  deepEqual(await samplesOf(text, { screen: { width: 400, height: 1200 } }), ["0 down 1 100,600"]);
});

Deno.test("evemu keeps losses, and says what it had to change", async () => {
  const { events } = fingers().down(1, 9.9999999, 5).add({ type: "dropped" }).wait(5).cancel(1)
    .add({ type: "key", phase: "down", vk: 39 }).lift(9).moveTo(2, 1, 1).down(2, 2, 2)
    .add({ type: "touch", phase: "up", id: 2, x: 3, y: 3, tilt: 4 });
  const { text, warning } = await exported(createHeader({ dpi: 96 }), events, "evemu");
  deepEqual(brief((await readText(text)).events), [
    "0 down 1 9.99,5",
    "0 dropped",
    "5 up 1 9.99,5",
    "5 down 2 1,1",
    "5 up 2 1,1",
    "5 down 2 2,2",
    "5 move 2 3,3",
    "5 up 2 3,3",
  ]);
  for (const loss of ['"dpi"', "0.01 px", "cancels", '"key" events', "lifts away", '"tilt"']) {
    equal(warning.includes(loss), true, loss);
  }
});

Deno.test("CSV holds no text from the input, and says what it left out", async () => {
  const { events } = fingers().add({ type: "=cmd()" }).add({ type: "=cmd()" })
    .add({ type: "touch", phase: "cancel", id: 1, x: -5, y: 2, reason: "=cmd()" });
  const header = createHeader({ device: { name: "=cmd()" } });
  const { text, warning } = await exported(header, events, "csv");
  equal(text, "t,phase,id,x,y,pressure,width,height\n0,cancel,1,-5,2,,,\n");
  match(warning, /"device"; "=cmd\(\)" events \(2\); sample field "reason"$/);
});

Deno.test("the warning stays short however many kinds of event are left out", async () => {
  const hand = fingers();
  for (let kind = 0; kind < 100; kind++) hand.add({ type: `kind${kind}` });
  const { warning } = await exported(BARE, hand.events, "csv");
  match(warning, /others \(80\)$/);
  doesNotMatch(warning, /kind20/);
});
