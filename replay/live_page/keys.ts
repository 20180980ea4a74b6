import type { Keyboard } from "playwright-core";
import type { Keystroke } from "../gestures/keyboard/keystroke.ts";

/** Playwright's names for NVDA's, where a capital first letter is not all that differs. */
const KEYS = new Map(Object.entries({
  leftArrow: "ArrowLeft",
  rightArrow: "ArrowRight",
  upArrow: "ArrowUp",
  downArrow: "ArrowDown",
  applications: "ContextMenu",
  windows: "Meta",
  plus: "+",
  numpadPlus: "NumpadAdd",
  numpadMinus: "NumpadSubtract",
  numpadDecimal: "Period",
  numpadDelete: "Delete",
  numpadInsert: "Insert",
  ";": "Semicolon",
  "=": "Equal",
  ",": "Comma",
  "-": "Minus",
  ".": "Period",
  "/": "Slash",
  "`": "Backquote",
  "[": "BracketLeft",
  "\\": "Backslash",
  "]": "BracketRight",
  "'": "Quote",
}));

const NAMED_KEYS =
  /^(space|tab|enter|escape|backspace|delete|insert|home|end|page(Up|Down)|f([1-9]|1[0-2])|pause|printScreen|numpad(\d|Enter|Multiply|Divide))$/;

/** The modifiers that a page can be told of. */
const MODIFIERS = ["windows", "control", "alt", "shift"];

/** Presses a keystroke as a US keyboard would. A key that no page is told of does nothing. */
export async function pressKey(keyboard: Keyboard, { key, modifiers }: Keystroke): Promise<void> {
  if (modifiers.includes("NVDA")) return;
  const held = modifiers.filter((name) => MODIFIERS.includes(name))
    .map((name) => KEYS.get(name) ?? capitalised(name));
  const name = playwrightName(key);
  if (name) return await keyboard.press([...held, name].join("+"));
  if ([...key].length > 1 || held.some((each) => each !== "Shift")) return;
  await keyboard.type(held.length > 0 ? key.toUpperCase() : key);
}

function playwrightName(key: string): string | undefined {
  if (/^[a-z]$/.test(key)) return `Key${key.toUpperCase()}`;
  if (/^(numLockNumpad)?\d$/.test(key)) return `Digit${key.at(-1)}`;
  return KEYS.get(key) ?? (NAMED_KEYS.test(key) ? capitalised(key) : undefined);
}

function capitalised(name: string): string {
  return name[0].toUpperCase() + name.slice(1);
}
