import type { TouchAction } from "../classifier/actions.ts";
import { canonicalKeyName, MODIFIER_ORDER } from "../keyboard/key_names.ts";
import { MANIPULATION_IDS } from "../manipulations/manipulation.ts";
import type { NvdaVersion } from "../nvda_version.ts";
import { splitIdentifier } from "./identifier.ts";
import { COUNT_WORDS, parseTouchParts, type StatedTouch } from "./touch_identifier.ts";

/** A normalised identifier in words, as input help says it: "2 finger flick right, object mode". */
export function identifierInWords(identifier: string, nvda?: NvdaVersion): string {
  const { source, variant, parts } = splitIdentifier(identifier);
  if (source === "ts" && nvda) return parts.map(partInWords).join(" + ");
  if (source === "ts") {
    const touch = parseTouchParts(parts);
    const words = touch ? touchInWords(touch) : parts.join(" + ").replaceAll("_", " ");
    return variant ? `${words}, ${variant} mode` : words;
  }
  if (source === "kb") return keysInWords(parts) + (variant ? `, ${variant} layout` : "");
  const manipulation = Object.entries(MANIPULATION_IDS).find(([, id]) => id === identifier);
  return manipulation ? spaced(manipulation[0]) : identifier;
}

/** From 2026.2 NVDA names a touch part by part, in the identifier's order and with no mode. */
function partInWords(part: string): string {
  const touch = parseTouchParts([part]);
  return touch ? touchInWords(touch) : part.replace(/^1finger_/, "").replace("finger_", " finger ");
}

function touchInWords({ action, fingers, count, held, edge, anyHeld }: StatedTouch): string {
  return [
    held === 0 ? "" : anyHeld ? "hold +" : `${held} finger hold +`,
    fingers > 1 ? `${fingers} finger` : "",
    COUNT_WORDS[count - 2],
    edge && `${edge} edge`,
    actionInWords(action),
  ].filter(Boolean).join(" ");
}

function actionInWords(action: TouchAction): string {
  return action.replace(/^(flick|hover|pinch)(?=.)/, "$1 ").replace(/and|then/, " $& ");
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
