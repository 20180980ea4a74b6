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
}

/** The thresholds that hold unless they are set. */
export const DEFAULT_THRESHOLDS: Readonly<Thresholds> = {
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
};

const NAMES = Object.keys(DEFAULT_THRESHOLDS) as (keyof Thresholds)[];
const LARGEST = 1e9;

/** Fills in the defaults. A name may be in any case, with dashes, and without its unit. */
export function resolveThresholds(changes: Readonly<Record<string, unknown>> = {}): Thresholds {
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
    [known, known.replace(/(Px|Ms)$/, "")].some((spelling) => spelling.toLowerCase() === plain)
  );
  if (name) return name;
  throw new TouchtraceError(`unknown threshold ${quote(given)}; ${suggest(given, NAMES)}`);
}
