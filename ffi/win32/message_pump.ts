import { MWMO_INPUTAVAILABLE, PM_REMOVE, QS_ALLINPUT } from "./bindings/constants.ts";
import { kernel32, user32 } from "./bindings/libraries.ts";
import { MSG } from "./bindings/structs.ts";
import { throwCallbackFailure } from "./callback.ts";

/** A flood of messages gets this long before Deno has a turn to notice Ctrl+C. */
const LONGEST_DRAIN_MS = 30;
/** `GetTickCount` moves in steps of up to this, so a message that seems this old may be new. */
const TICK_STEP_MS = 16;

let waitedMs = 0;

/** How long, at least, the message that is being handled lay in the queue. */
export function messageAgeMs(): number {
  return waitedMs;
}

/**
 * Waits up to `waitMs` for messages, dispatches them, and gives Deno's event loop one turn. Windows,
 * hooks and WinEvents of this thread hear nothing unless this is called again and again. Says whether
 * the queue was emptied.
 */
export async function pumpMessages(waitMs: number): Promise<boolean> {
  user32.MsgWaitForMultipleObjectsEx(0, null, waitMs, QS_ALLINPUT, MWMO_INPUTAVAILABLE);
  const emptied = drainMessages(LONGEST_DRAIN_MS);
  // Not a timer, whose 16 ms on Windows would hold up every key that passes the keyboard hook.
  await new Promise((resume) => setImmediate(resume));
  return emptied;
}

/** Dispatches the messages that are waiting, until there are none or the time is up. */
export function drainMessages(longestMs: number): boolean {
  const message = MSG.allocate();
  const untilMs = performance.now() + longestMs;
  while (performance.now() < untilMs && user32.PeekMessageW(message, 0n, 0, 0, PM_REMOVE)) {
    waitedMs = Math.max((kernel32.GetTickCount() - MSG.decode(message).time | 0) - TICK_STEP_MS, 0);
    user32.DispatchMessageW(message);
    waitedMs = 0;
  }
  throwCallbackFailure();
  return performance.now() < untilMs;
}
