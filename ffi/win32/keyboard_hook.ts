import * as win from "./bindings/constants.ts";
import { kernel32, user32 } from "./bindings/libraries.ts";
import { KBDLLHOOKSTRUCT } from "./bindings/structs.ts";
import { guardedCallback } from "./callback.ts";

export interface Keystroke {
  vk: number;
  scan: number;
  up: boolean;
  extended: boolean;
  injected: boolean;
  numLock: boolean;
  /** What the key types without Shift in the layout of the app in front, unless it is a dead key. */
  char: string | undefined;
}

/** Watches every key of the desktop, and swallows none. Windows drops a hook that is slow. */
export function watchKeyboard(onKey: (key: Keystroke) => void): Disposable {
  using resources = new DisposableStack();
  const { address } = resources.use(guardedCallback(
    ["i32", "u64", "u64"],
    (code, _message, key) => void (code === win.HC_ACTION && onKey(readKeystroke(key))),
    { fallback: (code, message, key) => user32.CallNextHookEx(0n, code, message, key) },
  ));
  const module = kernel32.GetModuleHandleW(null);
  const hook = user32.checked.SetWindowsHookExW(win.WH_KEYBOARD_LL, address, module, 0);
  resources.defer(() => void user32.UnhookWindowsHookEx(hook));
  return resources.move();
}

function readKeystroke(address: bigint): Keystroke {
  const { vkCode: vk, scanCode: scan, flags } = KBDLLHOOKSTRUCT.decodeAt(address);
  const thread = user32.GetWindowThreadProcessId(user32.GetForegroundWindow(), null);
  const unit = vk === win.VK_PACKET
    ? scan
    : user32.MapVirtualKeyExW(vk, win.MAPVK_VK_TO_CHAR, user32.GetKeyboardLayout(thread));
  return {
    vk: vk & 0xff,
    scan: scan & 0xffff,
    up: (flags & win.LLKHF_UP) !== 0,
    extended: (flags & win.LLKHF_EXTENDED) !== 0,
    injected: (flags & win.LLKHF_INJECTED) !== 0,
    numLock: (user32.GetKeyState(win.VK_NUMLOCK) & 1) !== 0,
    // A dead key has the top bit set.
    char: unit >= 0x20 && unit <= 0xffff ? String.fromCharCode(unit) : undefined,
  };
}
