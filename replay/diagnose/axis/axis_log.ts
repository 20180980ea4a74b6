import type { Contact } from "../contact.ts";
import type { Axis } from "../geometry.ts";
import { Freeze } from "./freeze.ts";
import type { Ruler } from "./ruler.ts";
import { Stairs } from "./stairs.ts";
import type { Symptom } from "./symptom.ts";
import { Wall } from "./wall.ts";
import { Wraps } from "./wraps.ts";

/** Everything that is followed of one axis, for as long as the surface keeps its shape. */
export class AxisLog {
  readonly #axis: Axis;
  readonly #freeze: Freeze;
  readonly #low: Wall;
  readonly #high: Wall;
  readonly #wraps: Wraps;
  readonly #stairs: Stairs;
  /** How many reports moved a finger along it. */
  changes = 0;

  constructor(ruler: Ruler) {
    this.#axis = ruler.axis;
    this.#freeze = new Freeze(ruler);
    this.#low = new Wall(ruler, -1);
    this.#high = new Wall(ruler, 1);
    this.#wraps = new Wraps(ruler);
    this.#stairs = new Stairs(ruler);
  }

  /** Takes a contact's latest report. It hands on no number, which a call would have to box. */
  add(contact: Contact): void {
    const valuePx = this.#axis === "x" ? contact.x : contact.y;
    const stepPx = this.#axis === "x" ? contact.stepX : contact.stepY;
    const guessed = contact.guessed?.includes(this.#axis);
    // The kernel leaves out an axis that does not change, so a frozen one is never heard of.
    if (guessed && !contact.seenLanding) return;
    this.#freeze.add(contact);
    if (guessed) return;
    const beforePx = valuePx - stepPx;
    if (valuePx <= this.#low.nearPx || beforePx <= this.#low.nearPx) this.#low.add(contact);
    if (valuePx >= this.#high.nearPx || beforePx >= this.#high.nearPx) this.#high.add(contact);
    if (stepPx === 0) return;
    this.changes++;
    if (Math.abs(stepPx) >= this.#wraps.leastPx) this.#wraps.add(contact);
    if (this.#stairs.possible) this.#stairs.add(contact);
  }

  /** What is wrong with it. One fault can look like another, so only the likeliest is given. */
  faults(): Symptom[] {
    const seen = { fromPx: this.#low.valuePx, toPx: this.#high.valuePx };
    const sole = this.#stairs.symptom() ?? this.#wraps.symptom(seen);
    if (sole) return [sole];
    const clips = [this.#low, this.#high]
      .flatMap((wall) => wall.symptom(seen.toPx - seen.fromPx) ?? []);
    const frozen = this.#freeze.symptom();
    return clips.some(({ mayBeEdge }) => !mayBeEdge) || !frozen ? clips : [frozen];
  }
}
