import type { Contact } from "./contact.ts";
import type { IntervalHistogram } from "./interval_histogram.ts";
import type { Span, Surface } from "./surface.ts";

/**
 * A short log shows nothing if its median is within this factor of the limit, and either this share
 * of its intervals are quick enough, or they are this uneven.
 */
const FEW = { intervals: 100, factor: 1.5, share: 0.2, spread: 1.35 };

/**
 * A panel that reports only changes is late with a slow finger, but unevenly, and the finger has then
 * made a short step, hardly longer than in a quick interval. A slow panel lets it go further.
 */
const CREEP = { step: { mm: 1.5, share: 0.005 } satisfies Span, stepFactor: 1.5, spread: 1.45 };

/** Tells whether long intervals may be the doing of a slow finger, whose unchanged frames are left out. */
export class SlowFinger {
  readonly #surface: Surface;
  readonly #slowMs: number;
  readonly #quick = { steps: 0, px: 0 };
  readonly #late = { steps: 0, px: 0 };

  /** An interval over `slowMs` is late. */
  constructor(surface: Surface, slowMs: number) {
    this.#surface = surface;
    this.#slowMs = slowMs;
  }

  /** Takes a step whose interval counts towards the rate. */
  add({ stepMs, stepPx }: Contact): void {
    const sum = stepMs > this.#slowMs ? this.#late : this.#quick;
    sum.steps++;
    sum.px += stepPx;
  }

  /** Why these intervals, whose median is late, say nothing of the panel, if they do not. */
  doubt(intervals: IntervalHistogram): string | false {
    const spread = intervals.percentileMs(0.9) / intervals.percentileMs(0.1);
    const few = intervals.count < FEW.intervals &&
      intervals.percentileMs(0.5) <= this.#slowMs * FEW.factor &&
      (intervals.percentileMs(FEW.share) <= this.#slowMs || spread >= FEW.spread);
    if (few) return "But many came sooner, and there are few; record a longer, quicker drag.";
    const [surface, quick] = [this.#surface, this.#quick];
    const latePx = this.#late.px / this.#late.steps;
    const crept = spread >= CREEP.spread &&
      surface.measure(latePx, 0) <= surface.limit(CREEP.step) &&
      (quick.steps < intervals.count / 10 || latePx <= quick.px / quick.steps * CREEP.stepFactor);
    return crept && "But only a slow finger's reports came late; record a quicker drag.";
  }
}
