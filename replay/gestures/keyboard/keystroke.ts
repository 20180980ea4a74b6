import { normalizeIdentifier } from "../identifiers/identifier.ts";
import type { Identifiers } from "../identifiers/touch_identifier.ts";
import { canonicalKeyName, keyNamed, MODIFIER_ORDER, NUM_LOCK_OPERATORS } from "./key_names.ts";

/** The keyboard layouts that a binding can name. */
export const LAYOUTS: readonly Layout[] = ["desktop", "laptop"];

/** A keyboard layout. */
export type Layout = "desktop" | "laptop";

/** A key with the modifiers that were held for it. */
export interface Keystroke {
  key: string;
  modifiers: readonly string[];
}

/** The normalised identifiers of a keystroke in a layout. */
export function keystrokeIdentifiers({ key, modifiers }: Keystroke, layout: Layout): Identifiers {
  const keys = [...modifiers, key].join("+");
  const ids = [`kb(${layout}):${keys}`, `kb:${keys}`].map(normalizeIdentifier);
  return { id: ids[1], ids };
}

/** The keystroke that an identifier's parts name, in any order, if a keyboard can make it. */
export function parseKeyParts(parts: readonly string[]): Keystroke | undefined {
  const names = parts.map(canonicalKeyName);
  const modifiers = MODIFIER_ORDER.filter((name) => names.includes(name));
  const others = names.filter((name) => !MODIFIER_ORDER.includes(name));
  if (modifiers.length + others.length < names.length || others.length > 1) return undefined;
  if (others.length === 0) return { key: modifiers.at(-1)!, modifiers: modifiers.slice(0, -1) };
  if (modifiers.includes("numLock") && !NUM_LOCK_OPERATORS.includes(others[0])) return undefined;
  return keyNamed(others[0].toLowerCase()) && { key: others[0], modifiers };
}

/** Whether a key's name is that of a modifier, with or without a side. Num Lock is a plain key. */
export function isModifierName(key: string): boolean {
  return /^(NVDA|(left|right)?(shift|control|alt|windows))$/i.test(key);
}
