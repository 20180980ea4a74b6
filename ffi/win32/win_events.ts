import * as win from "./bindings/constants.ts";
import { fromWide } from "../struct.ts";
import { kernel32, user32 } from "./bindings/libraries.ts";
import { guardedCallback } from "./callback.ts";
import { attempt } from "./library.ts";

/** Where a WinEvent happened. */
export interface EventSource {
  window: bigint;
  object: number;
  child: number;
}

const LONGEST_PATH = 32_768;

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

/** A window's thread, and its executable's file name unless Windows withholds that. */
export function ownerOf(window: bigint): { thread: number; app: string | undefined } {
  const processId = new Uint32Array(1);
  const thread = user32.GetWindowThreadProcessId(window, processId);
  return { thread, app: attempt(() => executableOf(processId[0])) };
}

function executableOf(processId: number): string {
  const process = kernel32.checked.OpenProcess(win.PROCESS_QUERY_LIMITED_INFORMATION, 0, processId);
  try {
    const path = new Uint16Array(LONGEST_PATH);
    kernel32.checked.QueryFullProcessImageNameW(process, 0, path, Uint32Array.of(path.length));
    return fromWide(path).split("\\").at(-1)!;
  } finally {
    kernel32.CloseHandle(process);
  }
}
