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
 * does not pick; otherwise they must far outnumber those just short of it, and no ruler explain them.
 */
const SLIDES = { atPower: 4, elsewhere: 12, overNear: 3 };
const CONTACTS = 3;

/** Without a surface, only this share of a contact's reports tells a clip from the screen's edge. */
const UNBOUNDED_SHARE = 0.1;

/**
 * A panel's filter can hold an axis on one value through a straight drag, and let go by a smaller
 * step. In a longer time the finger may have stopped and turned.
 */
const GLANCE = { leastPx: 2.5, longestMs: 60 };

/** Positions that differ by less are one, but for the arithmetic. */
const SAME_PX = 1e-6;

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
  /** The contacts that came to it or left it at a slant, without stopping to turn. */
  readonly #glancing = new Set<Contact>();
  #tally = new Tally();

  /** `sign` is 1 for the greatest value, and −1 for the least. */
  constructor(ruler: Ruler, sign: 1 | -1) {
    this.#ruler = ruler;
    this.#sign = sign;
    this.valuePx = this.nearPx = -sign * Infinity;
  }

  /** Takes a step that starts or ends at `nearPx` or beyond. */
  add(contact: Contact): void {
    const ruler = this.#ruler;
    const valuePx = contact[ruler.axis];
    const beyondPx = (valuePx - this.valuePx) * this.#sign;
    if (beyondPx > 0) this.#moveTo(valuePx);
    const { along, aside, priorAlong } = ruler.stepsOf(contact);
    // A finger that rests says the same thing over and over, wherever it is.
    const moved = contact.steps === 0 || contact.stepPx > 0;
    const crossed = beyondPx < 0 ? Math.abs(beyondPx - along * this.#sign) < SAME_PX : along !== 0;
    const glanced = crossed && aside !== 0 && contact.stepMs <= GLANCE.longestMs &&
      Math.abs(along) >= Math.max(GLANCE.leastPx, ruler.pixels(ABRUPT));
    if (glanced && this.#glancing.size < KEPT_CONTACTS) this.#glancing.add(contact);
    if (beyondPx < 0) {
      if (moved && (valuePx - this.nearPx) * this.#sign >= 0) this.#near++;
      return;
    }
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
    const mayBeEdge = !this.#ruler.range && !this.#isAtPower();
    return { kind: "clipped", valuePx, tally: this.#tally, beyond, mayBeEdge };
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
    this.#glancing.clear();
    this.#tally = new Tally();
  }

  #isClip(): boolean {
    const ruler = this.#ruler;
    const { valuePx } = this;
    const { range } = ruler;
    const contacts = this.#contacts;
    const roomPx = range && (this.#sign > 0 ? range.toPx - valuePx : valuePx - range.fromPx);
    if (roomPx !== undefined && roomPx < ruler.pixels(MARGIN)) return false;
    if (this.#isAtPower()) {
      const reports = contacts.reduce((sum, { steps }) => sum + steps + 1, 0);
      if (!range && this.#on < reports * UNBOUNDED_SHARE) return false;
      const piled = this.#slides >= SLIDES.atPower || contacts.length >= CONTACTS ||
        (this.#stoppedDead && this.#on >= 2 * SLIDES.atPower);
      return piled && this.#on >= this.#near;
    }
    if (!range && ruler.mayEndAt(valuePx)) return false;
    return this.#slides >= Math.max(SLIDES.elsewhere, SLIDES.overNear * this.#near) &&
      this.#rulesOutRuler();
  }

  #isAtPower(): boolean {
    const { valuePx } = this;
    return this.#sign > 0 &&
      this.#ruler.powerOfTwoIn({ fromPx: valuePx, toPx: valuePx }) !== undefined;
  }

  /** People draw along a ruler one finger at a time, and neither tap along it nor glance off it. */
  #rulesOutRuler(): boolean {
    const ruler = this.#ruler;
    const contacts = this.#contacts;
    const tapped = contacts.some(({ reachPx }) => reachPx < ruler.pixels(NEAR));
    const together = contacts.some(({ startMs }, index) => startMs < contacts[index - 1]?.endMs);
    const glanced = [...this.#glancing].some(({ left, top, right, bottom }) =>
      (ruler.axis === "x" ? right - left : bottom - top) >= ruler.pixels(TRAVEL)
    );
    return this.#stoppedDead || together || glanced || (tapped && contacts.length >= CONTACTS);
  }
}
