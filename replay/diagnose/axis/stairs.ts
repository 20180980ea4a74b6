import type { Contact } from "../contact.ts";
import { mean } from "../statistics.ts";
import type { Span } from "../surface.ts";
import { Tally } from "../tally.ts";
import type { Ruler } from "./ruler.ts";
import type { Symptom } from "./symptom.ts";

/** Steps this large are seen in any drawing, and are past Microsoft's accuracy of ±1 mm. */
const COARSE: Span = { mm: 1.5, share: 0.004 };

/** Whole pixels are no fault, however large they are. */
const LEAST_PX = 3;

/** Positions are rounded after they are scaled, so a step may be this far from a whole stair. */
const ROUNDING = { px: 1, share: 0.15 };

/** It takes this many steps, of which this share is on the grid: one to the edge may not be. */
const STEPS = { least: 6, kept: 256, share: 0.9 };

/** Any step is often near a multiple of a stair as small as this, so there it takes more. */
const SMALL = { px: 8, steps: 20 };

/**
 * Equal steps are a steady speed. Stairs come unevenly this often: in size, or where Linux leaves out
 * the reports between them, in time. Past the greater factor it is a leap or a pause.
 */
const UNEVEN = { steps: 3, share: 0.05, leastFactor: 1.2, mostFactor: 5 };

/** A shorter interval may be one frame, which USB's polling made uneven. */
const LEFT_OUT_MS = 14;

/** Looks for an axis that moves only by multiples of one large step. */
export class Stairs {
  /** False once enough small steps have ruled it out. */
  possible = true;
  readonly #ruler: Ruler;
  readonly #sizesPx: number[] = [];
  readonly #tally = new Tally();
  #small = 0;
  #uneven = 0;
  #untimely = 0;
  #firstPx = 0;

  constructor(ruler: Ruler) {
    this.#ruler = ruler;
  }

  add(contact: Contact): void {
    const { along, priorAlong } = this.#ruler.stepsOf(contact);
    const [sizePx, priorPx] = [Math.abs(along), Math.abs(priorAlong)];
    if (sizePx < this.#leastPx()) {
      this.possible = ++this.#small <= STEPS.kept * (1 - STEPS.share);
      return;
    }
    if (this.#sizesPx.length === STEPS.kept) return;
    if (this.#sizesPx.push(sizePx) === 1) this.#firstPx = contact[this.#ruler.axis];
    this.#tally.add(() => contact.atLatest(`a step of ${Math.round(sizePx)} px`));
    const leap = priorPx > 0 && Math.max(sizePx / priorPx, priorPx / sizePx) > UNEVEN.mostFactor;
    const changed = Math.abs(sizePx - priorPx) >= this.#leastPx();
    const { steps, stepMs, priorMs } = contact;
    const pace = Math.max(stepMs / priorMs, priorMs / stepMs);
    const waited = Math.max(stepMs, priorMs) >= LEFT_OUT_MS;
    if (steps === 1 || leap) return;
    if (changed) this.#uneven++;
    else if (pace > UNEVEN.leastFactor && pace < UNEVEN.mostFactor && waited) this.#untimely++;
  }

  symptom(): Symptom | undefined {
    const sizesPx = this.#sizesPx.toSorted((a, b) => a - b);
    if (!this.possible || sizesPx.length < STEPS.least) return undefined;
    const smallPx = sizesPx[Math.floor(sizesPx.length * (1 - STEPS.share))];
    const stairPx = mean(sizesPx.filter((px) => Math.abs(px - smallPx) <= ROUNDING.px));
    if (stairPx < SMALL.px && sizesPx.length < SMALL.steps) return undefined;
    const slackPx = Math.min(ROUNDING.px, stairPx * ROUNDING.share);
    const whole = sizesPx.filter((px) => {
      const stairs = Math.round(px / stairPx);
      return Math.abs(px - stairs * stairPx) <= slackPx + stairs * stairPx / 100;
    });
    if (whole.length < (sizesPx.length + this.#small) * STEPS.share) return undefined;
    const stairs = (this.#firstPx - (this.#ruler.range?.fromPx ?? 0)) / stairPx;
    const onGrid = Math.abs(stairs - Math.round(stairs)) <= ROUNDING.share;
    const uneven = this.#uneven + (onGrid ? this.#untimely : 0);
    if (uneven < Math.max(UNEVEN.steps, sizesPx.length * UNEVEN.share)) return undefined;
    return { kind: "coarse", valuePx: stairPx, tally: this.#tally };
  }

  #leastPx(): number {
    return Math.max(LEAST_PX, this.#ruler.pixels(COARSE));
  }
}
