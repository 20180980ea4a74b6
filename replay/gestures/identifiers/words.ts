import type { TouchAction } from "../classifier/classifier.ts";
import { canonicalKeyName, MODIFIER_ORDER } from "../keyboard/key_names.ts";
import { MANIPULATION_IDS } from "../manipulations/manipulation.ts";
import { splitIdentifier } from "./identifier.ts";
import { COUNT_WORDS, parseTouchParts, type StatedTouch } from "./touch_identifier.ts";

const ACTION_WORDS: Record<TouchAction, string> = {
  tap: "tap",
  tapandhold: "tap and hold",
  flickup: "flick up",
  flickdown: "flick down",
  flickleft: "flick left",
  flickright: "flick right",
  hoverdown: "hover down",
  hover: "hover",
  hoverup: "hover up",
};

/** A normalised identifier in words, as input help says it: "2 finger flick right, object mode". */
export function identifierInWords(identifier: string): string {
  const { source, variant, parts } = splitIdentifier(identifier);
  if (source === "ts") {
    const touch = parseTouchParts(parts);
    const words = touch ? touchInWords(touch) : parts.join(" + ").replaceAll("_", " ");
    return variant ? `${words}, ${variant} mode` : words;
  }
  if (source === "kb") return keysInWords(parts) + (variant ? `, ${variant} layout` : "");
  const manipulation = Object.entries(MANIPULATION_IDS).find(([, id]) => id === identifier);
  return manipulation ? spaced(manipulation[0]) : identifier;
}

function touchInWords({ action, fingers, count, held, anyHeld }: StatedTouch): string {
  return [
    held === 0 ? "" : anyHeld ? "hold +" : `${held} finger hold +`,
    fingers > 1 ? `${fingers} finger` : "",
    COUNT_WORDS[count - 2],
    ACTION_WORDS[action],
  ].filter(Boolean).join(" ");
}

function keysInWords(parts: string[]): string {
  const rank = (name: string): number => {
    const index = MODIFIER_ORDER.indexOf(name);
    return index < 0 ? MODIFIER_ORDER.length : index;
  };
  return parts.map(canonicalKeyName).sort((a, b) => rank(a) - rank(b)).map(spaced).join("+");
}

/** `leftArrow` becomes "left arrow" and `numpad7` "numpad 7"; `NVDA` and `f2` stay. */
function spaced(name: string): string {
  return name.replace(/(?<=[a-z])[A-Z]|(?<=[a-z]{2})\d/g, (next) => ` ${next.toLowerCase()}`);
}
