import type { Contact } from "../contact.ts";
import type { Span } from "../surface.ts";
import { Tally } from "../tally.ts";
import type { Ruler } from "./ruler.ts";
import type { Symptom } from "./symptom.ts";

/** A finger against a ruler or the bezel wavers over this much; a clipped axis does not. */
const NEAR: Span = { mm: 1, share: 0.0025 };

/** A sensor may stop this far inside its stated range, where a finger's middle cannot go. */
const MARGIN: Span = { mm: 10, share: 0.03 };

/** An axis that has covered less than this has shown no range to be clipped. */
const TRAVEL: Span = { mm: 5, share: 0.0125 };

/** A finger that turns or stops does so gradually, and its last steps are under this. */
const ABRUPT: Span = { mm: 0.4, share: 0.001 };

/**
 * Reports on the very value while the other axis moved. Few will do at a power of two, which chance
 * does not pick; otherwise fingers must also have stopped dead there, or several come to it.
 */
const SLIDES = { atPower: 4, elsewhere: 12 };
const CONTACTS = 3;

/** Without a surface, only this share of a contact's reports tells a clip from the screen's edge. */
const UNBOUNDED_SHARE = 0.1;

const KEPT_CONTACTS = 20;

/** Looks for an extreme of an axis at which reports pile up, as they do where it is clipped. */
export class Wall {
  /** The furthest value so far. */
  valuePx = NaN;
  /** Values from here to that one are near it. */
  nearPx = NaN;
  readonly #ruler: Ruler;
  readonly #sign: 1 | -1;
  readonly #contacts: Contact[] = [];
  #on = 0;
  #near = 0;
  #slides = 0;
  #stoppedDead = false;
  #tally = new Tally();

  /** `sign` is 1 for the greatest value, and −1 for the least. */
  constructor(ruler: Ruler, sign: 1 | -1) {
    this.#ruler = ruler;
    this.#sign = sign;
    this.valuePx = this.nearPx = -sign * Infinity;
  }

  /** Takes a report that is at `nearPx` or beyond. */
  add(contact: Contact): void {
    const ruler = this.#ruler;
    const valuePx = contact[ruler.axis];
    const beyondPx = (valuePx - this.valuePx) * this.#sign;
    if (beyondPx > 0) this.#moveTo(valuePx);
    const { along, aside, priorAlong } = ruler.stepsOf(contact);
    // A finger that rests says the same thing over and over, wherever it is.
    const moved = contact.steps === 0 || contact.stepPx > 0;
    if (beyondPx < 0) return void (moved && this.#near++);
    this.#on++;
    if (along === 0 && aside !== 0) this.#slides++;
    if (along !== 0 && Math.abs(priorAlong) >= ruler.pixels(ABRUPT)) this.#stoppedDead = true;
    const contacts = this.#contacts;
    if (contacts.length < KEPT_CONTACTS && !contacts.includes(contact)) {
      contacts.push(contact);
      this.#tally.add(() => contact.atLatest(`${ruler.axis} goes no further`));
    }
  }

  /** `spanPx` is how much of the axis was covered. */
  symptom(spanPx: number): Symptom | undefined {
    const { valuePx } = this;
    if (!(spanPx >= this.#ruler.pixels(TRAVEL)) || !this.#isClip()) return undefined;
    const beyond = this.#sign > 0 ? { fromPx: valuePx } : { toPx: valuePx };
    return { kind: "clipped", valuePx, tally: this.#tally, beyond };
  }

  #moveTo(valuePx: number): void {
    const reachPx = this.#ruler.pixels(NEAR);
    // The reports that were near are taken to be spread evenly, and some are now left behind.
    const keptShare = 1 - Math.abs(valuePx - this.valuePx) / reachPx;
    this.#near = keptShare > 0 ? this.#near * keptShare + this.#slides + 1 : 0;
    this.valuePx = valuePx;
    this.nearPx = valuePx - this.#sign * reachPx;
    this.#on = this.#slides = this.#contacts.length = 0;
    this.#stoppedDead = false;
    this.#tally = new Tally();
  }

  #isClip(): boolean {
    const ruler = this.#ruler;
    const { valuePx } = this;
    const { range } = ruler;
    const contacts = this.#contacts;
    const roomPx = range && (this.#sign > 0 ? range.toPx - valuePx : valuePx - range.fromPx);
    if (roomPx !== undefined && roomPx < ruler.pixels(MARGIN)) return false;
    const atPower = this.#sign > 0 &&
      ruler.powerOfTwoIn({ fromPx: valuePx, toPx: valuePx }) !== undefined;
    if (atPower) {
      const reports = contacts.reduce((sum, { steps }) => sum + steps + 1, 0);
      if (!range && this.#on < reports * UNBOUNDED_SHARE) return false;
      const piled = this.#slides >= SLIDES.atPower || contacts.length >= CONTACTS ||
        (this.#stoppedDead && this.#on >= 2 * SLIDES.atPower);
      return piled && this.#on >= this.#near;
    }
    if (!range || this.#slides < Math.max(SLIDES.elsewhere, 4 * this.#near)) return false;
    // People draw along a ruler, but do not also tap along it.
    const tapped = contacts.some(({ reachPx }) => reachPx < ruler.pixels(NEAR));
    return this.#stoppedDead || (tapped && contacts.length >= CONTACTS);
  }
}
