import * as win from "./bindings/constants.ts";
import { user32 } from "./bindings/libraries.ts";
import { POINTER_DEVICE_INFO, RECT } from "./bindings/structs.ts";
import { attempt } from "./library.ts";
import { type Rect, rectOf } from "./rect.ts";

/** A pointer device. */
export interface Digitizer {
  /** Raw Input knows the device by the same handle. */
  handle: bigint;
  name: string;
  kind: "touchscreen" | "pen" | "touchpad" | "unknown";
  maxContacts: number;
  /** Made by touch injection, as remote desktop programs do. */
  injected: boolean;
  /** How far the display is turned from the digitizer's own axes. */
  rotationDegrees: number;
  monitor: bigint;
  /** The screen pixels that it maps to. */
  display: Rect | undefined;
  /** Along the display's axes. */
  sizeMm: { width: number; height: number } | undefined;
}

const KINDS: Record<number, Digitizer["kind"]> = {
  [win.POINTER_DEVICE_TYPE_INTEGRATED_PEN]: "pen",
  [win.POINTER_DEVICE_TYPE_EXTERNAL_PEN]: "pen",
  [win.POINTER_DEVICE_TYPE_TOUCH]: "touchscreen",
  [win.POINTER_DEVICE_TYPE_TOUCH_PAD]: "touchpad",
};

const CAPABILITY_BITS = {
  integratedTouch: win.NID_INTEGRATED_TOUCH,
  externalTouch: win.NID_EXTERNAL_TOUCH,
  integratedPen: win.NID_INTEGRATED_PEN,
  externalPen: win.NID_EXTERNAL_PEN,
  multiInput: win.NID_MULTI_INPUT,
  ready: win.NID_READY,
};

const HIMETRIC_PER_MM = 100;

/** `SM_DIGITIZER`, the names of its bits, and `SM_MAXIMUMTOUCHES`. */
export function touchMetrics(): {
  smDigitizer: number;
  capabilities: string[];
  maxTouches: number;
} {
  const smDigitizer = user32.GetSystemMetrics(win.SM_DIGITIZER);
  return {
    smDigitizer,
    capabilities: Object.entries(CAPABILITY_BITS).flatMap(([name, bit]) =>
      smDigitizer & bit ? name : []
    ),
    maxTouches: user32.GetSystemMetrics(win.SM_MAXIMUMTOUCHES),
  };
}

export function listDigitizers(): Digitizer[] {
  const count = new Uint32Array(1);
  user32.checked.GetPointerDevices(count, null);
  const room = count[0];
  if (room === 0) return [];
  const bytes = POINTER_DEVICE_INFO.allocate(room);
  user32.checked.GetPointerDevices(count, bytes);
  return POINTER_DEVICE_INFO.decodeAll(bytes, Math.min(room, count[0])).map((info) => ({
    handle: info.device,
    name: info.productString,
    kind: KINDS[info.pointerDeviceType] ?? "unknown",
    maxContacts: info.maxActiveContacts,
    // DISPLAYCONFIG_ROTATION counts quarter turns from 1, and injection leaves it 0.
    injected: info.displayOrientation === 0,
    rotationDegrees: [0, 0, 90, 180, 270][info.displayOrientation] ?? 0,
    monitor: info.monitor,
    ...mappingOf(info.device),
  }));
}

function mappingOf(device: bigint): Pick<Digitizer, "display" | "sizeMm"> {
  const buffers = [RECT.allocate(), RECT.allocate()] as const;
  attempt(() => user32.GetPointerDeviceRects(device, ...buffers));
  const [himetric, display] = buffers.map((bytes) => rectOf(RECT.decode(bytes)))
    .map((rect) => rect.width > 0 && rect.height > 0 ? rect : undefined);
  if (!himetric || !display) return { display, sizeMm: undefined };
  const sides = [himetric.width / HIMETRIC_PER_MM, himetric.height / HIMETRIC_PER_MM];
  // Whether the range turns with the display is not documented, so the longer sides are paired.
  if (himetric.width > himetric.height !== display.width > display.height) sides.reverse();
  return { display, sizeMm: { width: sides[0], height: sides[1] } };
}
