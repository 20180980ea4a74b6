import { wide } from "../struct.ts";
import * as win from "./bindings/constants.ts";
import { advapi32, ntdll, user32 } from "./bindings/libraries.ts";
import { OSVERSIONINFOW } from "./bindings/structs.ts";

/** Such as 22631. `GetVersionEx` would give Windows 8's to a program with no manifest. */
export function windowsBuild(): number {
  const info = OSVERSIONINFOW.encode({ dwOSVersionInfoSize: OSVERSIONINFOW.size });
  ntdll.RtlGetVersion(info);
  return OSVERSIONINFOW.decode(info).dwBuildNumber;
}

/** A `DWORD` under `HKEY_CURRENT_USER`, or nothing if there is none. */
export function readUserSetting(key: string, name: string): number | undefined {
  const [value, size] = [new Uint32Array(1), Uint32Array.of(Uint32Array.BYTES_PER_ELEMENT)];
  // deno-fmt-ignore
  const status = advapi32.RegGetValueW(
    win.HKEY_CURRENT_USER, wide(key), wide(name), win.RRF_RT_REG_DWORD, null, value, size,
  );
  return status === win.ERROR_SUCCESS ? value[0] : undefined;
}

/** Whether any program has a message-only window of that class. */
export function hasMessageWindow(className: string): boolean {
  return user32.FindWindowExW(win.HWND_MESSAGE, 0n, wide(className), null) !== 0n;
}
