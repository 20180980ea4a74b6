import { quote, TouchtraceError } from "../../recorder/base/error.ts";
import { suggest } from "../../recorder/base/suggest.ts";

/** Every number that decides what a touch or a key press becomes. */
export interface Thresholds {
  /** A tap moves less than this on each axis. */
  tapDriftPx: number;
  /** A flick moves at least this far on one axis. */
  flickDistancePx: number;
  /** A finger that has been down this long is hovering. */
  holdMs: number;
  /** A tap waits this long, from when it landed, for another tap or a hold. */
  multiTapMs: number;
  /** A script repeats, and the NVDA key is pressed twice, within this time. */
  multiPressMs: number;
  /** Fingers pan once their centre has moved this far. */
  panDistancePx: number;
  /** Two fingers zoom once the gap between them has changed by this much… */
  zoomDistancePx: number;
  /** …and by this share of what it was. */
  zoomPercent: number;
  /** Two fingers rotate once they have turned this far… */
  rotateDegrees: number;
  /** …and one has swept this far round the other. */
  rotateDistancePx: number;
  /** From NVDA 2026.2: two fingers pinch if the gap between them changes by this much. */
  pinchDistancePx?: number;
  /** From NVDA 2026.3: a flick lifts at this speed or more… */
  flickSpeedPxPerS?: number;
  /** …as measured over this long. */
  flickWindowMs?: number;
  /** From NVDA 2026.3: a stroke that turns before it is this old becomes two flicks. */
  flickTurnMs?: number;
  /** From NVDA 2026.3: how far in from the screen's sides edge gestures are made. */
  edgeMm?: number;
}

/** The thresholds that hold unless they are set. */
export const DEFAULT_THRESHOLDS: Readonly<Required<Thresholds>> = {
  // NVDA's classic touch tracker, and its multiPressTimeout setting.
  tapDriftPx: 10,
  flickDistancePx: 50,
  holdMs: 250,
  multiTapMs: 250,
  multiPressMs: 500,
  // Windows does not publish its own. These clear the wobble of two-finger drags in real recordings.
  panDistancePx: 20,
  zoomDistancePx: 20,
  zoomPercent: 20,
  rotateDegrees: 20,
  rotateDistancePx: 20,
  // The tracker and the touch handler of NVDA 2026.3.
  pinchDistancePx: 50,
  flickSpeedPxPerS: 100,
  flickWindowMs: 100,
  flickTurnMs: 600,
  edgeMm: 15,
};

const NAMES = Object.keys(DEFAULT_THRESHOLDS) as (keyof Thresholds)[];
const LARGEST = 1e9;

/** Fills in the defaults. A name may be in any case, with dashes, and without its unit. */
export function resolveThresholds(
  changes: Readonly<Record<string, unknown>> = {},
): Required<Thresholds> {
  const thresholds = { ...DEFAULT_THRESHOLDS };
  for (const [given, value] of Object.entries(changes)) {
    if (value === undefined) continue;
    const name = thresholdNamed(given);
    if (typeof value !== "number" || !(value > 0 && value <= LARGEST)) {
      throw new TouchtraceError(
        `threshold ${name} is ${quote(value)}; expected a number above 0, up to ${LARGEST}`,
      );
    }
    thresholds[name] = value;
  }
  return thresholds;
}

/** Reads settings written as `NAME=VALUE`; a later one replaces an earlier one. */
export function parseThresholds(settings: readonly string[]): Partial<Thresholds> {
  return Object.fromEntries(settings.map((setting) => {
    const [, given, value] = /^([^=]*)=(.*)$/s.exec(setting) ?? [];
    if (given === undefined) {
      throw new TouchtraceError(`${quote(setting)} is not NAME=VALUE, such as holdMs=400`);
    }
    const name = thresholdNamed(given);
    const number = /^\s*\d*\.?\d+\s*$/.test(value) ? Number(value) : value;
    return [name, resolveThresholds({ [name]: number })[name]];
  }));
}

function thresholdNamed(given: string): keyof Thresholds {
  const plain = given.toLowerCase().replace(/[-_\s]/g, "");
  const name = NAMES.find((known) =>
    [known, known.replace(/(Px|Ms|Mm|PxPerS)$/, "")].some((spelling) =>
      spelling.toLowerCase() === plain
    )
  );
  if (name) return name;
  throw new TouchtraceError(`unknown threshold ${quote(given)}; ${suggest(given, NAMES)}`);
}
