import * as win from "./bindings/constants.ts";
import { kernel32 } from "./bindings/libraries.ts";

/** With QuickEdit on, a tap on the console starts a selection, which blocks every write to it. */
export function suspendQuickEdit(): Disposable | undefined {
  const input = kernel32.GetStdHandle(win.STD_INPUT_HANDLE);
  const mode = new Uint32Array(1);
  if (!kernel32.GetConsoleMode(input, mode)) return undefined;
  if (!(mode[0] & win.ENABLE_QUICK_EDIT_MODE)) return undefined;
  const before = mode[0] | win.ENABLE_EXTENDED_FLAGS;
  kernel32.SetConsoleMode(input, before & ~win.ENABLE_QUICK_EDIT_MODE);
  return { [Symbol.dispose]: () => void kernel32.SetConsoleMode(input, before) };
}
