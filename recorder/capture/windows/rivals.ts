import { attempt } from "../../../ffi/win32/library.ts";
import { hasMessageWindow, readUserSetting, windowsBuild } from "../../../ffi/win32/system.ts";

// What else on a Windows machine takes touch before a window can have it.

const FIRST_WINDOWS_11_BUILD = 22_000;

/** Windows 11 takes this many fingers for its own gestures. */
export const SHELL_FINGERS = 3;

/** NVDA has this window only while its touch interaction is on, and has all touch sent to it. */
const NVDA_TOUCH_WINDOW = "inputTouchWindowClass";

export const TOUCH_SETTINGS = '"Three- and four-finger touch gestures" in Settings ' +
  "(ms-settings:devices-touch)";

export const SYSTEM_GESTURES = "Windows keeps touches of three or more fingers for its own " +
  `gestures, so no window gets them. To let them through, turn off ${TOUCH_SETTINGS}.`;

export const NVDA_HAS_TOUCH = "NVDA is running and takes every touch, so no window gets any. " +
  "Turn off its touch interaction (NVDA+Control+Alt+T) or quit it; or use `record --system`, " +
  "which reads the panel itself.";

/** Windows 11 does unless it is told not to. The value is not documented, and absent until changed. */
export function keepsSystemGestures(): boolean {
  return attempt(() =>
    windowsBuild() >= FIRST_WINDOWS_11_BUILD &&
    readUserSetting("Control Panel\\Desktop", "TouchGestureSetting") !== 0
  ) ?? false;
}

export function nvdaHasTouch(): boolean {
  return attempt(() => hasMessageWindow(NVDA_TOUCH_WINDOW)) ?? false;
}
