import * as win from "./bindings/constants.ts";
import { user32 } from "./bindings/libraries.ts";
import { GESTURECONFIG, GESTUREINFO } from "./bindings/structs.ts";
import { attempt } from "./library.ts";
import type { Point } from "./rect.ts";

/** Each switch's gesture and bit. */
const SWITCH_BITS = {
  pan: [win.GID_PAN, win.GC_PAN],
  panVertical: [win.GID_PAN, win.GC_PAN_WITH_SINGLE_FINGER_VERTICALLY],
  panHorizontal: [win.GID_PAN, win.GC_PAN_WITH_SINGLE_FINGER_HORIZONTALLY],
  gutter: [win.GID_PAN, win.GC_PAN_WITH_GUTTER],
  inertia: [win.GID_PAN, win.GC_PAN_WITH_INERTIA],
  zoom: [win.GID_ZOOM, win.GC_ZOOM],
  rotate: [win.GID_ROTATE, win.GC_ROTATE],
  twoFingerTap: [win.GID_TWOFINGERTAP, win.GC_TWOFINGERTAP],
  pressAndTap: [win.GID_PRESSANDTAP, win.GC_PRESSANDTAP],
} as const;

type Switches = Record<keyof typeof SWITCH_BITS, boolean>;

const SWITCHES = Object.entries(SWITCH_BITS)
  .map(([name, [id, bit]]) => ({ name: name as keyof Switches, id, bit }));
const IDS = [...new Set(SWITCHES.map(({ id }) => id))];

const NAMES = new Map(
  [
    [win.GID_BEGIN, "begin"],
    [win.GID_END, "end"],
    [win.GID_ZOOM, "zoom"],
    [win.GID_PAN, "pan"],
    [win.GID_ROTATE, "rotate"],
    [win.GID_TWOFINGERTAP, "twoFingerTap"],
    [win.GID_PRESSANDTAP, "pressAndTap"],
  ] as const,
);

const FLAGS = [[win.GF_BEGIN, "begin"], [win.GF_INERTIA, "inertia"], [win.GF_END, "end"]] as const;

/** One `WM_GESTURE`, at a point of the screen. */
export interface GestureMessage extends Point {
  name: NonNullable<ReturnType<typeof NAMES.get>>;
  flags: typeof FLAGS[number][1][];
  ullArguments: bigint;
  /** The size of what `readExtraArguments` would give. */
  extraBytes: number;
}

/** Wants or blocks every bit, so that none is left to a default. */
export function setGestureConfig(window: bigint, switches: Switches): void {
  const bitsOf = (gesture: number, state: boolean): number =>
    SWITCHES.filter(({ name, id }) =>
      // Wanting any pan option would switch pan itself back on.
      id === gesture && (switches[name] && (id !== win.GID_PAN || switches.pan)) === state
    ).reduce((bits, { bit }) => bits | bit, 0);
  const configs = IDS.map((id) => ({
    dwID: id,
    dwWant: bitsOf(id, true),
    dwBlock: bitsOf(id, false),
  }));
  const bytes = GESTURECONFIG.encode(...configs);
  user32.checked.SetGestureConfig(window, 0, IDS.length, bytes, GESTURECONFIG.size);
}

/** A switch that Windows neither wants nor blocks is at its default, and is left out. */
export function getGestureConfig(window: bigint): Partial<Switches> {
  const bytes = GESTURECONFIG.encode(...IDS.map((dwID) => ({ dwID })));
  const count = Uint32Array.of(IDS.length);
  const flags = win.GCF_INCLUDE_ANCESTORS;
  user32.checked.GetGestureConfig(window, 0, flags, count, bytes, GESTURECONFIG.size);
  const configs = GESTURECONFIG.decodeAll(bytes, Math.min(count[0], IDS.length));
  return Object.fromEntries(SWITCHES.flatMap(({ name, id, bit }) => {
    const { dwWant = 0, dwBlock = 0 } = configs.find(({ dwID }) => dwID === id) ?? {};
    return (dwWant | dwBlock) & bit ? [[name, !(dwBlock & bit)]] : [];
  }));
}

/** Reads the handle of a `WM_GESTURE` and leaves it open. An unknown gesture gives nothing. */
export function readGesture(handle: bigint): GestureMessage | undefined {
  const bytes = GESTUREINFO.encode({ cbSize: GESTUREINFO.size });
  user32.checked.GetGestureInfo(handle, bytes);
  const { dwID, dwFlags, ptsLocation, ullArguments, cbExtraArgs } = GESTUREINFO.decode(bytes);
  const name = NAMES.get(dwID as never);
  return name && {
    name,
    flags: FLAGS.flatMap(([bit, flag]) => dwFlags & bit ? flag : []),
    ...ptsLocation,
    ullArguments,
    extraBytes: cbExtraArgs,
  };
}

/** Asks about no handle, which only a stub refuses as not implemented. */
export function canReadGestures(): boolean {
  let stub = false;
  attempt(() => readGesture(0n), ({ unavailable }) => stub = unavailable);
  return !stub;
}

export function readExtraArguments(handle: bigint, extraBytes: number): Uint8Array {
  const bytes = new Uint8Array(extraBytes);
  user32.checked.GetGestureExtraArgs(handle, extraBytes, bytes);
  return bytes;
}
