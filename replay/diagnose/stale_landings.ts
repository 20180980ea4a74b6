import { counted } from "../../recorder/base/counted.ts";
import type { Point } from "../../recorder/base/geometry.ts";
import type { TouchSample } from "../../recorder/trace/events.ts";
import type { Contact } from "./contact.ts";
import type { Span } from "./surface.ts";
import { type Finding, Tally } from "./tally.ts";
import type { TraceState } from "./trace_state.ts";
import { place } from "./wording.ts";

/**
 * A finger may land on the very pixel that it left, but does not then leap. One far leap shows the
 * fault, or several nearer ones, which a panel's dead band could make by chance.
 */
const LEAP: { near: Span; far: Span; nearCount: number } = {
  near: { mm: 3, share: 0.008 },
  far: { mm: 10, share: 0.025 },
  nearCount: 3,
};

/** Each finger has a slot with a last position of its own. */
const KEPT_PLACES = 10;

/** Looks for contacts that land where an earlier one ended, and then leap to the finger. */
export class StaleLandings {
  /** In the surface's unit. */
  largest = 0;
  readonly #state: TraceState;
  readonly #tally = new Tally();
  readonly #ended: Contact[] = [];
  /** Those that landed on such a place and have not moved yet. */
  readonly #unmoved = new Set<Contact>();

  constructor(state: TraceState) {
    this.#state = state;
  }

  /** How many contacts `moved` needs to hear of. */
  get awaited(): number {
    return this.#unmoved.size;
  }

  landed(contact: Contact): void {
    const { x, y, seenLanding } = contact;
    if (!seenLanding || contact.guessed || this.#state.generated) return;
    if (this.#ended.some((other) => other.x === x && other.y === y)) this.#unmoved.add(contact);
  }

  /** Returns whether the contact's latest step was such a leap, and surely no other kind. */
  moved(contact: Contact): boolean {
    if (contact.stepPx === 0 && contact.steps < 2) return false;
    return this.#unmoved.delete(contact) && this.#judge(contact, contact);
  }

  ended(contact: Contact, by: TouchSample | undefined): void {
    if (this.#unmoved.delete(contact) && by?.phase === "up") this.#judge(contact, by);
    if (this.#ended.push(contact) > KEPT_PLACES) this.#ended.shift();
  }

  finding(): Finding {
    const { surface, record } = this.#state;
    const shown = this.#tally.count >= LEAP.nearCount || this.largest >= surface.limit(LEAP.far);
    return {
      tally: shown ? this.#tally : new Tally(),
      status: "warn",
      message: (count) =>
        `${counted(count, "contact")} landed exactly where an earlier one had ended, then leapt ` +
        `by up to ${surface.say(this.largest)}.`,
      advice: "The driver reports a touch before it has read the new position, so taps press " +
        `the last place that was touched. It is not noise. Check a corrected driver with ${record.guided}.`,
    };
  }

  #judge(contact: Contact, to: Point): boolean {
    const { surface } = this.#state;
    const size = surface.between(contact.start, to);
    if (size < surface.limit(LEAP.near)) return false;
    this.largest = Math.max(this.largest, size);
    this.#tally.add(() => contact.atStart(`a stale position; the finger was at ${place(to)}`));
    return size >= surface.limit(LEAP.far);
  }
}
