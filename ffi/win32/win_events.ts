import * as win from "./bindings/constants.ts";
import { user32 } from "./bindings/libraries.ts";
import { guardedCallback } from "./callback.ts";

/** Where a WinEvent happened. */
export interface EventSource {
  window: bigint;
  object: number;
  child: number;
}

/** Watches one kind of WinEvent in every other process. */
export function watchWinEvent(event: number, onEvent: (source: EventSource) => void): Disposable {
  using resources = new DisposableStack();
  const { address } = resources.use(guardedCallback(
    ["u64", "u32", "u64", "i32", "i32", "u32", "u32"],
    (_hook, _event, window, object, child) => void onEvent({ window, object, child }),
  ));
  const flags = win.WINEVENT_OUTOFCONTEXT | win.WINEVENT_SKIPOWNPROCESS;
  const hook = user32.checked.SetWinEventHook(event, event, 0n, address, 0, 0, flags);
  resources.defer(() => void user32.UnhookWinEvent(hook));
  return resources.move();
}
