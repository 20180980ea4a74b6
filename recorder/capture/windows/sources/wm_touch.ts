import * as win from "../../../../ffi/win32/bindings/constants.ts";
import { user32 } from "../../../../ffi/win32/bindings/libraries.ts";
import { readTouchInputs } from "../../../../ffi/win32/contacts.ts";
import { lowWord, type Window } from "../../../../ffi/win32/window.ts";
import { touchSample } from "../../../trace/touch_sample.ts";
import type { Capture } from "../capture.ts";

/** `TOUCHINPUT` measures in hundredths of a pixel. */
const UNITS_PER_PX = 100;

/** Records contacts from `WM_TOUCH`, and says whether it can. The window then gets no gestures. */
export function captureWmTouch(window: Window, capture: Capture): boolean {
  // Neither merged nor held back while Windows looks for a palm.
  const flags = win.TWF_FINETOUCH | win.TWF_WANTPALM;
  const registered = capture.optional(
    "fingers are not recorded; try without --wm-touch",
    () => user32.checked.RegisterTouchWindow(window.handle, flags),
  );
  // The handle goes on to DefWindowProc, which closes it.
  window.on(win.WM_TOUCH, (wParam, handle) => {
    capture.observations.count("WM_TOUCH");
    for (const input of capture.read(() => readTouchInputs(handle, lowWord(wParam))) ?? []) {
      const { dwID: id, dwFlags } = input;
      if (dwFlags & win.TOUCHEVENTF_PEN) {
        capture.observations.count("pen");
        continue;
      }
      const phase = dwFlags & win.TOUCHEVENTF_DOWN
        ? "down"
        : dwFlags & win.TOUCHEVENTF_UP
        ? "up"
        : "move";
      if (capture.panel?.excludes(input.hSource, Number(phase === "down"))) continue;
      // Otherwise it hovers.
      if (phase !== "down" && !capture.down.has(id)) continue;
      const sized = input.dwMask & win.TOUCHINPUTMASKF_CONTACTAREA;
      capture.emit(touchSample({
        t: capture.clock.timeOf({ tick: input.dwTime }),
        phase,
        id,
        x: input.x / UNITS_PER_PX,
        y: input.y / UNITS_PER_PX,
        width: sized && input.cxContact / UNITS_PER_PX,
        height: sized && input.cyContact / UNITS_PER_PX,
      }));
    }
  });
  return Boolean(registered);
}
