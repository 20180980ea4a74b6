import type { Point } from "../../recorder/base/geometry.ts";
import type { Contact } from "./contact.ts";
import { AXES, type Axis, type Range } from "./geometry.ts";
import type { TraceState } from "./trace_state.ts";

/** A twin lands and lifts in the same frame as its contact, or the next. */
export const TOGETHER_MS = 20;

/** Each is rounded by itself, so a twin's offset may vary by this much. */
export const ROUNDING_PX = 1.01;

/** Two real fingers do not keep their offset to a pixel through a stroke like this. */
const LONG = { steps: 20, reachPx: 40, asidePx: 4 };

/** Only this many contacts are followed. More give enough pairs to judge by their ends alone. */
const FOLLOWED_CONTACTS = 64;

/** The offsets that `second` has had from `first`. */
interface Pair extends Record<Axis, Range> {
  first: Contact;
  second: Contact;
}

/** Follows contacts that landed together, for as long as they keep one offset in every report. */
export class Lockstep {
  readonly #state: TraceState;
  #pairs: Pair[] = [];

  constructor(state: TraceState) {
    this.#state = state;
  }

  /** Whether every contact so far has been followed. */
  get followsAll(): boolean {
    return this.#state.contacts <= FOLLOWED_CONTACTS;
  }

  landed(second: Contact): void {
    const { live } = this.#state;
    if (this.#pairs.length > 0) {
      const isLive = (contact: Contact): boolean => live.get(contact.id) === contact;
      this.#pairs = this.#pairs.filter((pair) => isLive(pair.first) || isLive(pair.second));
    }
    if (!this.followsAll) return;
    for (const first of live.values()) {
      if (first === second || second.startMs - first.startMs > TOGETHER_MS) continue;
      const pair = { first, second, x: emptyRange(), y: emptyRange() };
      if (this.#holds(pair)) this.#pairs.push(pair);
    }
  }

  moved(contact: Contact): void {
    if (this.#pairs.length > 0) this.#follow(contact);
  }

  /**
   * The offset of `b` from `a`, if they kept one. It is NaN on an axis where one of them never left
   * the edge.
   */
  take(a: Contact, b: Contact): (Point & { long: boolean }) | undefined {
    if (this.#pairs.length === 0 || a.steps !== b.steps) return undefined;
    const pair = this.#pairs.find((each) => has(each, a) && has(each, b));
    if (!pair) return undefined;
    const sign = pair.first === a ? 1 : -1;
    const [x, y] = AXES.map((axis) => sign * (pair[axis].fromPx + pair[axis].toPx) / 2);
    return { x, y, long: !Number.isNaN(x + y) && (isLong(a) || isLong(b)) };
  }

  #follow(contact: Contact): void {
    this.#pairs = this.#pairs.filter((pair) => !has(pair, contact) || this.#holds(pair));
  }

  #holds(pair: Pair): boolean {
    const { first, second } = pair;
    if (first.steps !== second.steps) return Math.abs(first.steps - second.steps) === 1;
    return AXES.every((axis) => {
      // A twin that would be off the surface is held at its edge.
      if (this.#isAtEdge(first, axis) || this.#isAtEdge(second, axis)) return true;
      const range = pair[axis];
      range.fromPx = Math.min(range.fromPx, second[axis] - first[axis]);
      range.toPx = Math.max(range.toPx, second[axis] - first[axis]);
      return range.toPx - range.fromPx <= ROUNDING_PX;
    });
  }

  #isAtEdge(contact: Contact, axis: Axis): boolean {
    const { fromPx = 0, toPx = Infinity } = this.#state.surface.rangeOf(axis) ?? {};
    return contact[axis] === fromPx || Math.abs(contact[axis] - toPx) <= ROUNDING_PX;
  }
}

function has({ first, second }: Pair, contact: Contact): boolean {
  return first === contact || second === contact;
}

function isLong({ steps, reachPx, left, top, right, bottom }: Contact): boolean {
  return steps >= LONG.steps && reachPx >= LONG.reachPx &&
    Math.min(right - left, bottom - top) >= LONG.asidePx;
}

function emptyRange(): Range {
  return { fromPx: Infinity, toPx: -Infinity };
}
