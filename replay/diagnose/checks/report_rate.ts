import { round } from "../../../recorder/base/numbers.ts";
import type { Contact } from "../contact.ts";
import type { CheckResult, Evidence } from "../diagnosis.ts";
import { IntervalHistogram, LONGEST_INTERVAL_MS } from "../interval_histogram.ts";
import { Tally } from "../tally.ts";
import type { TraceState } from "../trace_state.ts";
import { duration, sentences } from "../wording.ts";

/** ChromiumOS's limit. Microsoft's is the display's refresh rate, which is used where known. */
const DEFAULT_LIMIT_HZ = 60;

/** Clocks that count whole milliseconds make 60 Hz look like 17 ms. */
const CLOCK_TICK_MS = 1;

/** A slower finger does not reach a new position in every frame, so the panel may say nothing. */
const MOVING_PX_PER_MS = 0.04;

/** Nearer in time than this, two reports were stamped on delivery, not when they were sensed. */
const SHORTEST_INTERVAL_MS = 0.5;

const LEAST_INTERVALS = 8;

/** A stall is this many frames long. It takes this many, and this share of all, to matter. */
const STALL = { frames: 3, count: 3, share: 0.02 };

/** Whether a moving finger is reported often enough, and steadily. */
export class ReportRateCheck {
  readonly #state: TraceState;
  readonly #limitHz: number;
  readonly #slowMs: number;
  readonly #intervals = new IntervalHistogram();
  readonly #slow = new Tally();
  readonly #stalls = new Tally();

  constructor(state: TraceState) {
    this.#state = state;
    this.#limitHz = state.surface.monitor?.refreshHz ?? DEFAULT_LIMIT_HZ;
    this.#slowMs = 1000 / this.#limitHz + CLOCK_TICK_MS;
  }

  /** From the median interval, if there were enough. */
  get rateHz(): number | undefined {
    if (this.#intervals.count < LEAST_INTERVALS) return undefined;
    return round(1000 / this.#intervals.percentileMs(0.5));
  }

  moved(contact: Contact): void {
    const { stepMs, stepPx, priorMs, priorPx } = contact;
    if (stepMs < SHORTEST_INTERVAL_MS || stepMs > LONGEST_INTERVAL_MS) return;
    if (stepPx < stepMs * MOVING_PX_PER_MS) return;
    if (priorPx === 0 || priorPx < priorMs * MOVING_PX_PER_MS) return;
    if (contact.reachPx < this.#state.thresholds.tapDriftPx) return;
    if (this.#state.droppedMs >= contact.timeMs - stepMs) return;
    this.#intervals.add(stepMs);
    if (stepMs > this.#slowMs) this.#late(contact);
  }

  result(): CheckResult {
    const code = "report-rate";
    const { rateHz } = this;
    if (rateHz === undefined) {
      return { code, status: "untested", message: "Needs moving fingers; record a long drag." };
    }
    const spread = this.#intervals.describe();
    const { p50Ms, p95Ms, p99Ms, count } = spread.intervals;
    const slow = p50Ms > this.#slowMs;
    const stalls = this.#stalls.count;
    const stalling = !slow && stalls >= Math.max(STALL.count, count * STALL.share);
    const result: CheckResult = {
      code,
      status: slow || stalling ? "warn" : "pass",
      message: sentences(
        `Moving fingers were reported at ${round(rateHz, 0)} Hz${
          slow ? `, under the ${round(this.#limitHz, 0)} Hz that a smooth drag needs` : ""
        }${stalling ? `, but stalled ${stalls} times` : ""}.`,
        `Intervals: median ${round(p50Ms)} ms, 95% within ${round(p95Ms)} ms, ` +
          `99% within ${round(p99Ms)} ms.`,
      ),
      value: rateHz,
      unit: "Hz",
      limit: this.#limitHz,
      ...spread,
    };
    if (result.status === "pass") return result;
    return {
      ...result,
      evidence: (slow ? this.#slow : this.#stalls).sorted,
      advice: "Drags will lag or stutter. Look at the driver's polling interval, power saving " +
        "and the load on the computer. Keep this trace to compare with the next driver.",
    };
  }

  #late(contact: Contact): void {
    const { stepMs, stepPx, priorMs, priorPx } = contact;
    const describe = (): Evidence => contact.atLatest(`${duration(stepMs)} after the last report`);
    this.#slow.add(describe);
    // A finger that paused covers little ground; one that the panel lost sight of keeps its speed.
    const stalled = stepMs >= STALL.frames * Math.max(priorMs, 1000 / DEFAULT_LIMIT_HZ) &&
      stepPx >= 2 * priorPx;
    if (stalled) this.#stalls.add(describe);
  }
}
