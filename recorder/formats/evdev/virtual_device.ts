import { clamp } from "../../base/numbers.ts";
import type { TraceHeader } from "../../trace/header.ts";
import { MAX_CONTACTS } from "../../trace/limits.ts";
import { ABS, INPUT_PROP, MT_TOOL } from "./codes.ts";
import type { Axis } from "./descriptor.ts";
import { PRESSURE_STEPS } from "./sampler.ts";
import { DEFAULT_SCREEN } from "./scale.ts";

/** Positions are imported to a hundredth of a pixel, so these units lose nothing. */
export const UNITS_PER_PIXEL = 100;

/** An evdev value is a signed 32-bit number. */
export const MAX_VALUE = 2 ** 31 - 1;

/** For a trace that does not say how many fingers its device takes. */
const DEFAULT_SLOTS = 32;

/** `UINPUT_MAX_NAME_SIZE`, less the closing zero. */
const LONGEST_NAME = 79;

/** A protocol B device whose only key is `BTN_TOUCH`. */
export interface VirtualDevice {
  name: string;
  /** Its one `INPUT_PROP`, as a bit number. */
  property: number;
  axes: Map<number, Axis>;
}

/** What a device and its encoder must agree on. */
export interface VirtualDeviceOptions {
  /** A cancelled finger becomes a palm before it lifts, which libinput and Android take for a cancel. */
  cancelAsPalm?: boolean;
}

/** Describes a device that covers a trace's surface. */
export function virtualDevice(
  { surface, device }: TraceHeader,
  { cancelAsPalm }: VirtualDeviceOptions = {},
): VirtualDevice {
  const upTo = (max: number): Axis => ({ min: 0, max, resolution: 0 });
  const x = positionAxis(surface?.x, surface?.width ?? DEFAULT_SCREEN.width, surface?.widthMm);
  const y = positionAxis(surface?.y, surface?.height ?? DEFAULT_SCREEN.height, surface?.heightMm);
  const size = upTo(Math.max(x.max - x.min, y.max - y.min));
  const axes = new Map<number, Axis>([
    [ABS.X, x],
    [ABS.Y, y],
    [ABS.MT_SLOT, upTo(Math.min(device?.maxContacts || DEFAULT_SLOTS, MAX_CONTACTS) - 1)],
    [ABS.MT_TOUCH_MAJOR, size],
    [ABS.MT_TOUCH_MINOR, size],
    [ABS.MT_ORIENTATION, upTo(1)],
    [ABS.MT_POSITION_X, x],
    [ABS.MT_POSITION_Y, y],
    [ABS.MT_TRACKING_ID, upTo(MAX_VALUE)],
    [ABS.MT_PRESSURE, upTo(PRESSURE_STEPS)],
  ]);
  if (cancelAsPalm) axes.set(ABS.MT_TOOL_TYPE, upTo(MT_TOOL.PALM));
  const name = device?.name?.replace(/[\p{C}\s]+/gu, " ").trim().slice(0, LONGEST_NAME);
  const property = device?.kind === "touchpad" ? INPUT_PROP.POINTER : INPUT_PROP.DIRECT;
  return { name: name || "touchtrace", property, axes };
}

function positionAxis(
  startPx: number | undefined,
  lengthPx: number,
  lengthMm?: number,
): Axis {
  const fit = (value: number): number => Math.round(clamp(value, [-1e9, 1e9]));
  const min = fit((startPx ?? 0) * UNITS_PER_PIXEL);
  const units = Math.max(2, fit(lengthPx * UNITS_PER_PIXEL));
  return { min, max: min + units - 1, resolution: lengthMm ? fit(units / lengthMm) : 0 };
}
