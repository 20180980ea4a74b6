import type { Contact } from "../contact.ts";
import { Freeze } from "./freeze.ts";
import type { Ruler } from "./ruler.ts";
import { Stairs } from "./stairs.ts";
import type { Symptom } from "./symptom.ts";
import { Wall } from "./wall.ts";
import { Wraps } from "./wraps.ts";

/** Everything that is followed of one axis, for as long as the surface keeps its shape. */
export class AxisLog {
  readonly #freeze: Freeze;
  readonly #low: Wall;
  readonly #high: Wall;
  readonly #wraps: Wraps;
  readonly #stairs: Stairs;
  /** How many reports moved a finger along it. */
  changes = 0;

  constructor(ruler: Ruler) {
    this.#freeze = new Freeze(ruler);
    this.#low = new Wall(ruler, -1);
    this.#high = new Wall(ruler, 1);
    this.#wraps = new Wraps(ruler);
    this.#stairs = new Stairs(ruler);
  }

  /** Takes a contact's latest report, with its position and its step on this axis. */
  add(contact: Contact, valuePx: number, stepPx: number): void {
    this.#freeze.add(contact, valuePx);
    if (valuePx <= this.#low.nearPx) this.#low.add(contact);
    if (valuePx >= this.#high.nearPx) this.#high.add(contact);
    if (stepPx === 0) return;
    this.changes++;
    const sizePx = Math.abs(stepPx);
    if (sizePx >= this.#wraps.leastPx) this.#wraps.add(contact);
    if (this.#stairs.possible) this.#stairs.add(contact, sizePx);
  }

  /** What is wrong with it. Frozen or stepping, an axis also rests at its extremes. */
  faults(): Symptom[] {
    const frozen = this.#freeze.symptom();
    if (frozen) return [frozen];
    const coarse = this.#stairs.symptom();
    if (coarse) return [coarse];
    const wrapped = this.#wraps.symptom({ fromPx: this.#low.valuePx, toPx: this.#high.valuePx });
    if (wrapped) return [wrapped];
    const spanPx = this.#high.valuePx - this.#low.valuePx;
    return [this.#low, this.#high].flatMap((wall) => wall.symptom(spanPx) ?? []);
  }
}
