import * as win from "../../../../ffi/win32/bindings/constants.ts";
import { user32 } from "../../../../ffi/win32/bindings/libraries.ts";
import { lowWord, type Window } from "../../../../ffi/win32/window.ts";
import type { Capture } from "../capture.ts";
import type { MouseMessage } from "../observations.ts";

/** From Microsoft's "System Events and Mouse Messages": the signature, with the bit for touch. */
const FROM_TOUCH = 0xff515780n;
const FROM_TOUCH_MASK = 0xffffff80n;

/** Tells the recording's observations of mouse messages, which are not themselves recorded. */
export function observeMouse(window: Window, { observations, clock }: Capture): void {
  function observe(action: MouseMessage["action"]): void {
    const fromTouch = (user32.GetMessageExtraInfo() & FROM_TOUCH_MASK) === FROM_TOUCH;
    observations.addMouse({ t: clock.now(), action, fromTouch });
  }
  window.on(win.WM_LBUTTONDOWN, () => observe("click"));
  window.on(win.WM_MOUSEMOVE, (keys) => observe(lowWord(keys) & win.MK_LBUTTON ? "drag" : "move"));
  window.on(win.WM_MOUSEWHEEL, () => observations.count("wheel"));
  window.on(win.WM_MOUSEHWHEEL, () => observations.count("wheel"));
}
