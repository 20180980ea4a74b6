import { MAX_CONTACTS } from "../../../recorder/trace/limits.ts";
import {
  type Edge,
  EDGES,
  TOUCH_ACTIONS,
  type TouchAction,
  type TouchShape,
} from "../classifier/actions.ts";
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
  const { action, fingers, count, held, edge } = shape;
  const body = (fingers > 1 ? `${fingers}finger_` : "") +
    (count > 1 ? `${COUNT_WORDS[Math.min(count - 2, COUNT_WORDS.length - 1)]}_` : "") +
    (edge ? `${edge}_` : "") + action;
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
    const { action, fingers, count, held, edge } = shape;
    if (fingers > MAX_CONTACTS || held > MAX_CONTACTS) return touchIdentifiers(shape, mode);
    const key = held << 20 | fingers << 11 | Math.min(count, 7) << 8 |
      (edge ? EDGES.indexOf(edge) + 1 : 0) << 5 | TOUCH_ACTIONS.indexOf(action);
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
  `^(?:([2-9]|[1-9]\\d+)finger_)?(?:(${COUNT_WORDS.join("|")})_)?` +
    `(?:(${EDGES.join("|")})_)?(${TOUCH_ACTIONS.join("|")})$`,
);

/** The shape that an identifier's parts name, if fingers can make it. */
export function parseTouchParts(parts: readonly string[]): StatedTouch | undefined {
  const hold = parts.map((part) => HOLD.exec(part)).find(Boolean);
  const body = parts.map((part) => BODY.exec(part)).find(Boolean);
  if (!body || parts.length !== (hold ? 2 : 1)) return undefined;
  const action = body[4] as TouchAction;
  const edge = body[3] as Edge | undefined;
  const fingers = Number(body[1] ?? 1);
  const count = COUNT_WORDS.indexOf(body[2]) + 2;
  const held = hold ? Number(hold[1] ?? 1) : 0;
  if (count > 1 && !action.startsWith("tap")) return undefined;
  if ((fingers > 1 && action.startsWith("hover")) || fingers + held > MAX_CONTACTS) {
    return undefined;
  }
  // A pinch is given as the last finger lifts, so none is held.
  if (action.startsWith("pinch") && (fingers !== 2 || held > 0)) return undefined;
  return { action, fingers, count, held, ...edge && { edge }, anyHeld: Boolean(hold && !hold[1]) };
}
