import { type Digitizer, listDigitizers, touchMetrics } from "../../../ffi/win32/digitizers.ts";
import {
  becomeDpiAware,
  type DpiAwareness,
  listMonitors,
  type Monitor,
} from "../../../ffi/win32/displays.ts";
import { attempt } from "../../../ffi/win32/library.ts";
import type { Rect } from "../../../ffi/win32/rect.ts";
import { TouchtraceError, type Warn } from "../../base/error.ts";
import { keepsSystemGestures, nvdaHasTouch } from "./rivals.ts";

/** A Windows machine's digitizers and monitors, in physical pixels. */
export interface Machine extends ReturnType<typeof touchMetrics> {
  dpiAwareness: DpiAwareness;
  digitizers: Digitizer[];
  /** At least one, and the primary one first. */
  monitors: Monitor[];
  /** Whether Windows keeps touches of three or more fingers from every window. */
  systemGestures: boolean;
  /** Whether NVDA keeps all touch from every window. */
  nvdaHasTouch: boolean;
}

let dpiAwareness: DpiAwareness | undefined;

/** Looks at this machine. The first call also makes the process DPI-aware. */
export function surveyMachine(warn?: Warn): Machine {
  dpiAwareness ??= becomeDpiAware();
  const monitors = listMonitors();
  if (monitors.length === 0) {
    throw new TouchtraceError("Windows reports no display; run this on a signed-in desktop");
  }
  const digitizers = attempt(
    listDigitizers,
    ({ message }) => warn?.(`${message}, so digitizers and their sizes are not known`),
  );
  return {
    ...touchMetrics(),
    dpiAwareness,
    digitizers: digitizers ?? [],
    monitors,
    systemGestures: keepsSystemGestures(),
    nvdaHasTouch: nvdaHasTouch(),
  };
}

/** The real touchscreens, or else those that injection has made. */
export function touchscreensOf({ digitizers }: Machine): Digitizer[] {
  const all = digitizers.filter(({ kind }) => kind === "touchscreen");
  const real = all.filter(({ injected }) => !injected);
  return real.length > 0 ? real : all;
}

/** The touchscreen with that number in the list of digitizers, counted from 1, or else the first. */
export function chooseTouchscreen(machine: Machine, number?: number): Digitizer | undefined {
  if (number === undefined) return touchscreensOf(machine)[0];
  const chosen = machine.digitizers[number - 1];
  if (chosen?.kind === "touchscreen") return chosen;
  throw new TouchtraceError(
    `digitizer ${number} is ${chosen ? `a ${chosen.kind}` : "not there"}; ` +
      "expected the number of a touchscreen in `touchtrace devices`",
  );
}

/** The monitor that a digitizer maps to, or else the primary one. */
export function monitorOf({ monitors }: Machine, digitizer: Digitizer | undefined): Monitor {
  return monitors.find(({ handle }) => handle === digitizer?.monitor) ?? monitors[0];
}

/** The screen pixels that a digitizer covers. */
export function displayOf(machine: Machine, digitizer: Digitizer | undefined): Rect {
  return digitizer?.display ?? monitorOf(machine, digitizer).bounds;
}

/** What to check if the machine has no touchscreen; nothing if it has one. */
export function missingTouchscreen(machine: Machine): string | undefined {
  if (touchscreensOf(machine).length > 0 || machine.maxTouches > 0) return undefined;
  return 'No touch digitizer was found. Check that "HID-compliant touch screen" is enabled in ' +
    "Device Manager, that the screen's USB cable is in, and that a remote or virtual session " +
    "passes touch on. A touchpad is not a touchscreen.";
}

/** What about this machine is known to trip up apps that handle touch. */
export function machineNotes(machine: Machine): string[] {
  const notes = touchscreensOf(machine).flatMap((digitizer) => {
    const { x, y } = displayOf(machine, digitizer);
    return [
      !monitorOf(machine, digitizer).primary &&
      `${digitizer.name} maps to the display at (${x}, ${y}), which is not the primary one.`,
      !digitizer.sizeMm &&
      `Windows gives no size for ${digitizer.name}; diagnose takes one as --size.`,
    ].filter((text) => text !== false);
  });
  for (
    const { length } of Map.groupBy(touchscreensOf(machine), ({ monitor }) => monitor).values()
  ) {
    if (length === 1) continue;
    notes.push(
      `${length} touchscreens map to one display. \`record --digitizer N\` keeps one's touches ` +
        'alone; "Tablet PC Settings" in the Control Panel maps each to its own display.',
    );
  }
  const scales = new Set(machine.monitors.map(({ dpi }) => dpi));
  if (machine.dpiAwareness !== "perMonitor") {
    notes.push("Windows refused per-monitor DPI awareness, so coordinates may be scaled.");
  } else if (scales.size > 1) {
    const dpis = [...scales].join(" and ");
    notes.push(
      `Monitors use different scales (${dpis} DPI); coordinates here are physical pixels.`,
    );
  }
  return notes;
}
