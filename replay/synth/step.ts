import { quote, TouchtraceError } from "../../recorder/base/error.ts";
import type { TouchShape } from "../gestures/classifier/actions.ts";
import { normalizeIdentifier, splitIdentifier } from "../gestures/identifiers/identifier.ts";
import { checkSpelling, describeMisspelling } from "../gestures/identifiers/spelling.ts";
import { parseTouchParts } from "../gestures/identifiers/touch_identifier.ts";
import { type Keystroke, parseKeyParts } from "../gestures/keyboard/keystroke.ts";
import { MANIPULATION_IDS, type ManipulationName } from "../gestures/manipulations/manipulation.ts";
import type { Point } from "./stage.ts";

/** One word of a `synth` command. */
export type Step =
  | { kind: "wait"; durationMs: number }
  | { kind: "app"; executable: string }
  | { kind: "key"; keystroke: Keystroke }
  | { kind: "touch"; shape: TouchShape; at: Point; by?: Point }
  | { kind: "manipulation"; name: ManipulationName; at: Point; by?: Point; amount?: number };

/** Inside any likely window or page, with room to flick every way. */
const DEFAULT_POSITION: Point = [400, 300];

const MAX_DEGREES = 3600;
const NUMBER = /^[-+]?(\d{1,9}(\.\d*)?|\.\d+)$/;

/** Reads `IDENTIFIER[=AMOUNT][@X,Y]`, `wait:MS` or `app:EXECUTABLE`. */
export function parseStep(word: string): Step {
  function fail(reason: string): never {
    throw new TouchtraceError(`cannot synthesise ${quote(word)}: ${reason}`);
  }
  function numbers(text: string, example: string): number[] {
    const parts = text.split(",").map((part) => part.trim());
    const fits = parts.length === example.split(",").length && parts.every((n) => NUMBER.test(n));
    return fits ? parts.map(Number) : fail(`found ${quote(text)}; expected the like of ${example}`);
  }
  const point = (text: string, example: string): Point =>
    numbers(text, example) as [number, number];

  const [, keyword, operand] = /^(wait|app):(.*)$/is.exec(word) ?? [];
  if (keyword?.toLowerCase() === "app") {
    return { kind: "app", executable: operand || fail("expected the like of app:notepad.exe") };
  }
  if (keyword) {
    const [durationMs] = numbers(operand.replace(/ms$/, ""), "wait:500");
    return durationMs >= 0 ? { kind: "wait", durationMs } : fail("a wait cannot be negative");
  }

  // "=" and "@" are names of keys too.
  const [, stated, amount, position] = /^kb/i.test(word)
    ? [word, word]
    : /^([^=@]*)(?:=([^@]*))?(?:@(.*))?$/s.exec(word)!;
  const identifier = normalizeIdentifier(stated.includes(":") ? stated : `:${stated}`);
  const misspelling = checkSpelling(identifier);
  if (misspelling) fail(describeMisspelling(misspelling));
  const { source, parts } = splitIdentifier(identifier);
  if (source === "kb") return { kind: "key", keystroke: parseKeyParts(parts)! };

  const at = position === undefined ? DEFAULT_POSITION : point(position, "@200,300");
  const shape = source === "ts" ? parseTouchParts(parts) : undefined;
  const name = (Object.keys(MANIPULATION_IDS) as ManipulationName[])
    .find((each) => MANIPULATION_IDS[each] === identifier)!;
  const step = shape
    ? { kind: "touch", shape, at } as const
    : { kind: "manipulation", name, at } as const;
  if (amount === undefined) return step;
  if (name === "pan" || /hover|hold/.test(shape?.action ?? "")) {
    return { ...step, by: point(amount, "=200,-50") };
  }
  if (name === "zoom") {
    const [scale] = numbers(amount, "=0.5");
    if (!(scale >= 0.01 && scale <= 100)) fail("expected a scale from 0.01 to 100");
    return { kind: "manipulation", name, at, amount: scale };
  }
  if (name !== "rotate") {
    fail("only a hover, a tap and hold, a pan, a zoom or a rotation has an amount");
  }
  const [degrees] = numbers(amount, "=-45");
  if (Math.abs(degrees) > MAX_DEGREES) fail(`expected at most ${MAX_DEGREES} degrees`);
  return { kind: "manipulation", name, at, amount: degrees };
}
