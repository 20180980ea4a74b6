import { fromWide } from "../struct.ts";
import * as win from "./bindings/constants.ts";
import { advapi32, kernel32, user32 } from "./bindings/libraries.ts";
import { attempt, lastError } from "./library.ts";

const LONGEST_PATH = 32_768;

/** A window's thread, and its executable's file name unless Windows withholds that. */
export function ownerOf(window: bigint): { thread: number; app: string | undefined } {
  return {
    thread: user32.GetWindowThreadProcessId(window, null),
    app: withProcessOf(window, (process) => {
      const path = new Uint16Array(LONGEST_PATH);
      kernel32.checked.QueryFullProcessImageNameW(process, 0, path, Uint32Array.of(path.length));
      return fromWide(path).split("\\").at(-1)!;
    }),
  };
}

/** Whether a window's program runs as administrator while this one does not. */
export function outranksThisProcess(window: bigint): boolean {
  const outranks = (process: bigint): boolean =>
    isElevated(process) && !isElevated(kernel32.GetCurrentProcess());
  return withProcessOf(window, outranks) ?? false;
}

function isElevated(process: bigint): boolean {
  const token = new BigUint64Array(1);
  if (!advapi32.OpenProcessToken(process, win.TOKEN_QUERY, token)) {
    // It is then another account's, such as the administrator's.
    return lastError() === win.ERROR_ACCESS_DENIED;
  }
  const [elevated, size] = [new Uint32Array(1), new Uint32Array(1)];
  advapi32.GetTokenInformation(token[0], win.TokenElevation, elevated, elevated.byteLength, size);
  kernel32.CloseHandle(token[0]);
  return elevated[0] !== 0;
}

function withProcessOf<T>(window: bigint, use: (process: bigint) => T): T | undefined {
  const id = new Uint32Array(1);
  user32.GetWindowThreadProcessId(window, id);
  return attempt(() => {
    const process = kernel32.checked.OpenProcess(win.PROCESS_QUERY_LIMITED_INFORMATION, 0, id[0]);
    try {
      return use(process);
    } finally {
      kernel32.CloseHandle(process);
    }
  });
}
