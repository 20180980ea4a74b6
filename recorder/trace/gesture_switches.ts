import { quote, TouchtraceError } from "../base/error.ts";
import { suggest } from "../base/suggest.ts";
import type { GestureConfig } from "./header.ts";

/** What `--enable` and `--disable` call each switch. */
const NAMES = {
  pan: "pan",
  panVertical: "pan-vertical",
  panHorizontal: "pan-horizontal",
  gutter: "gutter",
  inertia: "inertia",
  zoom: "zoom",
  rotate: "rotate",
  twoFingerTap: "two-finger-tap",
  pressAndTap: "press-and-tap",
} as const satisfies GestureNames;

type GestureNames = Partial<Record<keyof GestureConfig, string>>;

/** A gesture or pan option that `SetGestureConfig` can turn on and off. */
export type GestureSwitch = keyof typeof NAMES;

/** Every switch, stated. */
export type GestureSwitches = Record<GestureSwitch, boolean>;

/** Names to turn on and off. An entry may hold several, with commas between. */
export interface SwitchChanges {
  /** Manipulations to turn on, such as `zoom`; all are by default. */
  enable?: readonly string[];
  /** Manipulations to turn off, or `all`. */
  disable?: readonly string[];
}

const SWITCHES = Object.keys(NAMES) as GestureSwitch[];

/** Widest first, because a narrower name wins: `--disable all --enable zoom` leaves zoom on. */
const GROUPS = new Map<string, GestureSwitch[]>([
  ["all", SWITCHES],
  ["one-finger-pan", ["panVertical", "panHorizontal"]],
  ...SWITCHES.map((key): [string, GestureSwitch[]] => [NAMES[key], [key]]),
]);

/** Every name that `--enable` and `--disable` take. */
export const GESTURE_SWITCH_NAMES: readonly string[] = [...GROUPS.keys()];

/** Applies changes to `start`, in which a switch that is not stated is on. */
export function gestureSwitches(
  { enable = [], disable = [] }: SwitchChanges,
  start: GestureConfig = {},
): GestureSwitches {
  const [on, off] = [namesIn(enable), namesIn(disable)];
  const switches = Object.fromEntries(SWITCHES.map((key) => [key, start[key] ?? true]));
  for (const [name, keys] of GROUPS) {
    if (on.has(name) && off.has(name)) {
      throw new TouchtraceError(`the gesture ${quote(name)} is both enabled and disabled`);
    }
    if (on.has(name) || off.has(name)) { for (const key of keys) switches[key] = on.has(name); }
  }
  // Windows ignores one-finger panning unless pan itself is on.
  const oneFinger = ["one-finger-pan", NAMES.panVertical, NAMES.panHorizontal];
  if (!off.has("pan") && oneFinger.some((name) => on.has(name))) switches.pan = true;
  // A pan that was asked for by name should answer to one finger, as it does by default.
  if (on.has("pan") && off.has("all") && !oneFinger.some((name) => on.has(name) || off.has(name))) {
    switches.panVertical = switches.panHorizontal = true;
  }
  return switches as GestureSwitches;
}

function namesIn(entries: readonly string[]): Set<string> {
  const plain = (name: string): string => name.toLowerCase().replace(/^wg:|[-_ ]/g, "");
  const named = (word: string): string | undefined =>
    GESTURE_SWITCH_NAMES.find((known) => plain(known) === plain(word));
  // PowerShell can turn a comma into a space, but a name may be written with spaces too.
  const words = entries.flatMap((entry) => entry.split(",")).flatMap((word) =>
    named(word) ? word : word.split(" ")
  );
  return new Set(
    words.filter((word) => word.trim()).map((word) => {
      const name = named(word);
      if (name) return name;
      throw new TouchtraceError(
        `unknown gesture ${quote(word)}; ${suggest(word, GESTURE_SWITCH_NAMES)}`,
      );
    }),
  );
}
