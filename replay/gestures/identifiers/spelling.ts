import { nearest } from "../../../recorder/base/suggest.ts";
import { EDGES, TOUCH_ACTIONS } from "../classifier/actions.ts";
import { keyNamed, keyNames, MODIFIER_ORDER } from "../keyboard/key_names.ts";
import { LAYOUTS, parseKeyParts } from "../keyboard/keystroke.ts";
import { MANIPULATION_IDS } from "../manipulations/manipulation.ts";
import { normalizeIdentifier, splitIdentifier } from "./identifier.ts";
import { COUNT_WORDS, parseTouchParts } from "./touch_identifier.ts";

/** Why nothing can produce an identifier, and the nearest one that something can. */
export interface Misspelling {
  reason: string;
  nearest: string | undefined;
}

const SOURCES = ["ts", "kb", "wg"];

/** Braille displays and their keyboards: real in NVDA, but never in a trace. */
const BRAILLE_SOURCES = ["br", "bk"];

const EDGED = new RegExp(`^([a-z]+_)??(${EDGES.join("|")})_(?:edge_)?(.*)$`, "s");

const NUMBER_WORDS = [
  "one",
  "two",
  "three",
  "four",
  "five",
  "six",
  "seven",
  "eight",
  "nine",
  "ten",
];

const KEY_SYNONYMS = new Map(Object.entries({
  ctrl: "control",
  win: "windows",
  esc: "escape",
  del: "delete",
  return: "enter",
  left: "leftArrow",
  right: "rightArrow",
  up: "upArrow",
  down: "downArrow",
}));

/** Whether an identifier belongs to a braille display. */
export function isBraille(identifier: string): boolean {
  return BRAILLE_SOURCES.includes(splitIdentifier(identifier).source);
}

/** Checks a normalised identifier. Any touch mode passes unless `modes` lists those that exist. */
export function checkSpelling(
  identifier: string,
  modes?: readonly string[],
): Misspelling | undefined {
  const reason = reasonAgainst(identifier, modes);
  if (!reason) return undefined;
  const repaired = repair(identifier, modes);
  return { reason, nearest: reasonAgainst(repaired, modes) ? undefined : repaired };
}

/** A misspelling as the end of a sentence. */
export function describeMisspelling({ reason, nearest }: Misspelling): string {
  return nearest ? `${reason}; did you mean ${nearest}?` : reason;
}

function reasonAgainst(identifier: string, modes?: readonly string[]): string | undefined {
  const { source, variant, parts } = splitIdentifier(identifier);
  switch (source) {
    case "ts":
      if (!parseTouchParts(parts)) {
        return parseTouchParts(splitIdentifier(normalizeIdentifier(identifier)).parts)
          ? "NVDA no longer has the spellings tripple and quodruple"
          : "no finger can produce it";
      }
      return variant && modes && !modes.includes(variant)
        ? `no plugin adds the touch mode "${variant}"`
        : undefined;
    case "kb":
      if (!parseKeyParts(parts)) return "no keyboard can produce it";
      return variant && !LAYOUTS.some((layout) => layout === variant)
        ? `there is no keyboard layout "${variant}"`
        : undefined;
    case "wg":
      return Object.values<string>(MANIPULATION_IDS).includes(identifier)
        ? undefined
        : "there is no such manipulation";
    default:
      return "its source is not ts, kb or wg";
  }
}

function repair(identifier: string, modes: readonly string[] | undefined): string {
  const { source, variant, parts } = splitIdentifier(identifier);
  if (!SOURCES.includes(source)) {
    const readings = SOURCES.map((each) => repair(`${each}:${parts.join("+")}`, modes));
    return nearest(identifier, readings.filter((each) => !reasonAgainst(each, modes))) ??
      identifier;
  }
  if (source === "wg") {
    return nearest(`wg:${parts.join("")}`, Object.values(MANIPULATION_IDS)) ?? identifier;
  }
  const variants = source === "kb" ? LAYOUTS : modes ?? [];
  const prefix = variant ? `${source}(${nearest(variant, variants) ?? variant})` : source;
  const repaired = parts.map(source === "kb" ? repairKey : repairTouch);
  return normalizeIdentifier(`${prefix}:${repaired.join("+")}`);
}

function repairKey(part: string): string {
  const name = part.trim();
  if (keyNamed(name)) return name;
  return KEY_SYNONYMS.get(name) ?? nearest(name, [...MODIFIER_ORDER, ...keyNames()]) ?? name;
}

function repairTouch(part: string): string {
  const [, number = "1", rest] = new RegExp(
    `^\\s*(?:(\\d+|${NUMBER_WORDS.join("|")})[-_ ]?(?:fi?n?ge?rs?|fg|f)[-_ ]?)?(.*)$`,
    "s",
  )
    .exec(part)!;
  const counted = COUNT_WORDS.flatMap((count) => [`${count}_tap`, `${count}_tapandhold`]);
  const [, count = "", edge = "", rough] = EDGED.exec(rest) ?? ["", "", "", rest];
  const meant = count + rough.replace("swipe", "flick").replace("single_", "").trim();
  const action = nearest(meant, [...TOUCH_ACTIONS, ...counted, "hold"]) ?? meant;
  const body = edge ? action.replace(/^(\w+_)?/, `$1${edge}_`) : action;
  const fingers = action.startsWith("pinch")
    ? 2
    : NUMBER_WORDS.indexOf(number) + 1 || Number(number);
  return fingers > 1 && !action.startsWith("hover") ? `${fingers}finger_${body}` : body;
}
