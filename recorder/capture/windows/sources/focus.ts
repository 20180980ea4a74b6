import {
  EVENT_OBJECT_FOCUS,
  EVENT_SYSTEM_FOREGROUND,
} from "../../../../ffi/win32/bindings/constants.ts";
import { user32 } from "../../../../ffi/win32/bindings/libraries.ts";
import { outranksThisProcess, ownerOf } from "../../../../ffi/win32/processes.ts";
import { type EventSource, watchWinEvent } from "../../../../ffi/win32/win_events.ts";
import type { Capture } from "../capture.ts";

const ELEVATED = "an app that runs as administrator came to the front, and Windows keeps its " +
  "input from touchtrace unless you run that as administrator too";

/** Records which app is in front and where its focus goes, but no title or text. */
export function captureFocus(capture: Capture): boolean {
  function emit(event: string, { window, object, child }: EventSource): void {
    // Only 32 bits of a window handle count.
    const source = { window: Number(BigInt.asUintN(32, window)), object, child };
    capture.emit({
      t: capture.clock.now(),
      type: "winEvent",
      event,
      ...source,
      ...ownerOf(window),
    });
    if (event === "foreground") capture.setBlind(ELEVATED, outranksThisProcess(window));
  }
  return capture.optional("the app in front is not recorded", () => {
    const { resources } = capture;
    resources.use(watchWinEvent(EVENT_SYSTEM_FOREGROUND, (source) => emit("foreground", source)));
    resources.use(watchWinEvent(EVENT_OBJECT_FOCUS, (source) => emit("focus", source)));
    const window = user32.GetForegroundWindow();
    if (window) emit("foreground", { window, object: 0, child: 0 });
    return true;
  }) ?? false;
}
