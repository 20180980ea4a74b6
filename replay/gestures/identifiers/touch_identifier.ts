import { MAX_CONTACTS } from "../../../recorder/trace/limits.ts";
import { TOUCH_ACTIONS, type TouchAction, type TouchShape } from "../classifier/classifier.ts";
import { normalizeIdentifier } from "./identifier.ts";

/** The word for each count from 2; the last is also for any greater one. */
export const COUNT_WORDS = ["double", "triple", "quadruple"];

/** What a gesture is called. */
export interface Identifiers {
  /** Without mode or layout. */
  id: string;
  /** Every identifier that a binding may use, in the order in which they are tried. */
  ids: readonly string[];
}

/** The normalised identifiers of a touch gesture in a mode. */
export function touchIdentifiers(shape: TouchShape, mode: string): Identifiers {
  const { action, fingers, count, held } = shape;
  const body = (fingers > 1 ? `${fingers}finger_` : "") +
    (count > 1 ? `${COUNT_WORDS[Math.min(count - 2, COUNT_WORDS.length - 1)]}_` : "") + action;
  const bodies = held > 0 ? [`${held}finger_hold+${body}`, `hold+${body}`] : [body];
  const ids = bodies.flatMap((each) => [`ts(${mode}):${each}`, `ts:${each}`])
    .map(normalizeIdentifier);
  return { id: ids[1], ids };
}

/** Remembers identifiers, because a hovering finger makes a gesture with every sample. */
export class TouchIdentifierCache {
  readonly #byMode = new Map<string, Map<number, Identifiers>>();
  #mode: string | undefined;
  #known = new Map<number, Identifiers>();

  get(shape: TouchShape, mode: string): Identifiers {
    if (mode !== this.#mode) {
      this.#mode = mode;
      this.#known = this.#byMode.get(mode) ?? new Map();
      this.#byMode.set(mode, this.#known);
    }
    const { action, fingers, count, held } = shape;
    if (fingers > MAX_CONTACTS || held > MAX_CONTACTS) return touchIdentifiers(shape, mode);
    const key = held << 18 | fingers << 8 | Math.min(count, 15) << 4 |
      TOUCH_ACTIONS.indexOf(action);
    let identifiers = this.#known.get(key);
    if (!identifiers) this.#known.set(key, identifiers = touchIdentifiers(shape, mode));
    return identifiers;
  }
}

/** A shape as an identifier states it. `hold+tap` holds any number of fingers, given here as 1. */
export interface StatedTouch extends TouchShape {
  anyHeld: boolean;
}

const HOLD = /^(?:([1-9]\d*)finger_)?hold$/;
const BODY = new RegExp(
  `^(?:([2-9]|[1-9]\\d+)finger_)?(?:(${COUNT_WORDS.join("|")})_)?(${TOUCH_ACTIONS.join("|")})$`,
);

/** The shape that an identifier's parts name, if fingers can make it. */
export function parseTouchParts(parts: readonly string[]): StatedTouch | undefined {
  const hold = parts.map((part) => HOLD.exec(part)).find(Boolean);
  const body = parts.map((part) => BODY.exec(part)).find(Boolean);
  if (!body || parts.length !== (hold ? 2 : 1)) return undefined;
  const action = body[3] as TouchAction;
  const fingers = Number(body[1] ?? 1);
  const count = COUNT_WORDS.indexOf(body[2]) + 2;
  const held = hold ? Number(hold[1] ?? 1) : 0;
  if (count > 1 && !action.startsWith("tap")) return undefined;
  if ((fingers > 1 && action.startsWith("hover")) || fingers + held > MAX_CONTACTS) {
    return undefined;
  }
  return { action, fingers, count, held, anyHeld: Boolean(hold && !hold[1]) };
}
