import { listDigitizers, touchMetrics } from "../../../ffi/win32/digitizers.ts";
import { attempt } from "../../../ffi/win32/library.ts";
import { type Absence, stayAwake, watchAbsences } from "../../../ffi/win32/power.ts";
import type { Window } from "../../../ffi/win32/window.ts";
import type { Capture } from "./capture.ts";
import { nvdaHasTouch } from "./rivals.ts";

const ABSENCES: Record<Absence, string> = {
  asleep: "the machine went to sleep",
  dark: "the display was turned off",
  locked: "the session was locked",
};

const POLL_MS = 500;

/** Keeps the machine awake, and marks where it was put to sleep, darkened or locked all the same. */
export function keepWatching(window: Window, capture: Capture): void {
  const { resources } = capture;
  resources.use(capture.optional("the screen may go to sleep, and report nothing", stayAwake));
  resources.use(
    watchAbsences(window, (absence, begun) => capture.setBlind(ABSENCES[absence], begun)),
  );
}

/** Marks where NVDA has begun to take the touches that a window would get. */
export function watchForNvda(window: Window, capture: Capture): void {
  window.every(
    POLL_MS,
    () => capture.setBlind("NVDA began to take all touch", nvdaHasTouch()),
  );
}

/** Marks where Windows knows of no touchscreen, whose silence would pass for a lack of ghosts. */
export function watchForTouchscreen(window: Window, capture: Capture): void {
  function look(): void {
    const listed = attempt(listDigitizers)?.some(({ kind }) => kind === "touchscreen");
    capture.setBlind("no touchscreen is connected", !listed && touchMetrics().maxTouches === 0);
  }
  look();
  window.every(POLL_MS, look);
}
