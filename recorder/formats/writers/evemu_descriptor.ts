import { toJson } from "../../base/io/json.ts";
import { clamp } from "../../base/numbers.ts";
import type { TraceHeader } from "../../trace/header.ts";
import { MAX_CONTACTS } from "../../trace/limits.ts";
import { ABS, BTN, EV, INPUT_PROP } from "../evdev/codes.ts";
import { PIXEL_SCALE_COMMENT } from "../evdev/descriptor.ts";
import { PRESSURE_STEPS } from "../evdev/sampler.ts";
import { DEFAULT_SCREEN } from "../evdev/scale.ts";

/** Positions are imported to a hundredth of a pixel, so these units lose nothing. */
export const UNITS_PER_PIXEL = 100;

/** An evdev value is a signed 32-bit number. */
export const MAX_VALUE = 2 ** 31 - 1;

/** For a trace that does not say how many fingers its device takes. */
const DEFAULT_SLOTS = 32;

/** `UINPUT_MAX_NAME_SIZE`, less the closing zero. */
const LONGEST_NAME = 79;

/** `BUS_VIRTUAL`, with no vendor, product or version. */
const DEVICE_ID = "0006 0000 0000 0000";

/** Lower-case hex of a fixed width. */
export function hex(value: number, digits: number): string {
  return value.toString(16).padStart(digits, "0");
}

/** Describes a protocol B device that covers a trace's surface. */
export function evemuDescriptor({ surface, device }: TraceHeader): string {
  const x = positionAxis(surface?.x, surface?.width ?? DEFAULT_SCREEN.width, surface?.widthMm);
  const y = positionAxis(surface?.y, surface?.height ?? DEFAULT_SCREEN.height, surface?.heightMm);
  const size = { max: Math.max(x.max - x.min, y.max - y.min) };
  const axes = new Map<number, { min?: number; max: number; resolution?: number }>([
    [ABS.X, x],
    [ABS.Y, y],
    [ABS.MT_SLOT, { max: Math.min(device?.maxContacts || DEFAULT_SLOTS, MAX_CONTACTS) - 1 }],
    [ABS.MT_TOUCH_MAJOR, size],
    [ABS.MT_TOUCH_MINOR, size],
    [ABS.MT_ORIENTATION, { max: 1 }],
    [ABS.MT_POSITION_X, x],
    [ABS.MT_POSITION_Y, y],
    [ABS.MT_TRACKING_ID, { max: MAX_VALUE }],
    [ABS.MT_PRESSURE, { max: PRESSURE_STEPS }],
  ]);
  const name = device?.name?.replace(/[\p{C}\s]+/gu, " ").trim().slice(0, LONGEST_NAME);
  const property = device?.kind === "touchpad" ? INPUT_PROP.POINTER : INPUT_PROP.DIRECT;
  return [
    "# EVEMU 1.3",
    PIXEL_SCALE_COMMENT + toJson({ unitsPerPixel: UNITS_PER_PIXEL, surface, device }),
    `N: ${name || "touchtrace"}`,
    `I: ${DEVICE_ID}`,
    ...bitLines("P:", [property]),
    ...bitLines(`B: ${hex(EV.SYN, 2)}`, Object.values(EV)),
    ...bitLines(`B: ${hex(EV.KEY, 2)}`, [BTN.TOUCH]),
    ...bitLines(`B: ${hex(EV.ABS, 2)}`, [...axes.keys()]),
    ...Array.from(
      axes,
      ([code, { min = 0, max, resolution = 0 }]) =>
        `A: ${hex(code, 2)} ${min} ${max} 0 0 ${resolution}`,
    ),
    "",
  ].join("\n");
}

function positionAxis(
  startPx: number | undefined,
  lengthPx: number,
  lengthMm?: number,
): { min: number; max: number; resolution: number } {
  const fit = (value: number): number => Math.round(clamp(value, [-1e9, 1e9]));
  const min = fit((startPx ?? 0) * UNITS_PER_PIXEL);
  const units = Math.max(2, fit(lengthPx * UNITS_PER_PIXEL));
  return { min, max: min + units - 1, resolution: lengthMm ? fit(units / lengthMm) : 0 };
}

/** A bit mask as evemu prints it, eight bytes a line. */
function bitLines(prefix: string, bits: number[]): string[] {
  const bytes = new Uint8Array((Math.floor(Math.max(...bits) / 64) + 1) * 8);
  for (const bit of bits) bytes[bit >> 3] |= 1 << bit % 8;
  return Array.from({ length: bytes.length / 8 }, (_, line) => {
    const row = Array.from(bytes.subarray(line * 8, line * 8 + 8), (byte) => hex(byte, 2));
    return `${prefix} ${row.join(" ")}`;
  });
}
