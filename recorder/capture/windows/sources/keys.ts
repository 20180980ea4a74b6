import { type Keystroke, watchKeyboard } from "../../../../ffi/win32/keyboard_hook.ts";
import type { KeyEvent } from "../../../trace/events.ts";
import type { Capture } from "../capture.ts";

/** Whether keys that type text are recorded as themselves. */
export type KeyDetail = "masked" | "unmasked";

/** The virtual keys that are known to type nothing. Any other is masked, whatever is held with it. */
const TEXTLESS_KEYS = [
  [0x01, 0x1f], // Backspace, Tab, Enter, modifiers, Escape
  [0x21, 0x2f], // Arrows, Page Up to Home, Insert, Delete
  [0x5b, 0x5f], // Windows, Applications, Sleep
  [0x70, 0x87], // F1 to F24
  [0x90, 0x91], // Num Lock, Scroll Lock
  [0xa0, 0xb7], // Left and right modifiers, browser and media keys
];

/** Records the keyboard of the whole desktop, and says whether it can. */
export function captureKeys(capture: Capture, detail: KeyDetail): boolean {
  const hook = capture.optional("keys are not recorded", () =>
    watchKeyboard((key) => {
      capture.observations.count("keyboard");
      capture.emit(keyEvent(key, { t: capture.clock.now(), detail }));
    }));
  return Boolean(capture.resources.use(hook));
}

export function keyEvent(
  key: Keystroke,
  { t, detail }: { t: number; detail: KeyDetail },
): KeyEvent {
  const { vk, scan, char, extended, numLock, injected } = key;
  const typesText = !TEXTLESS_KEYS.some(([first, last]) => vk >= first && vk <= last);
  const start = { t, type: "key", phase: key.up ? "up" : "down" } as const;
  if (typesText && detail === "masked") return { ...start, vk: 0, masked: true };
  return {
    ...start,
    vk,
    scan,
    ...extended && { extended },
    ...typesText && char !== undefined && { char: char.toLowerCase() },
    ...numLock && { numLock },
    ...injected && { injected },
  };
}
