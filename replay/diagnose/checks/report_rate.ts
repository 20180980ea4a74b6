import { round } from "../../../recorder/base/numbers.ts";
import { axisFaults } from "../axis/explained.ts";
import type { Check, Others } from "../check.ts";
import type { Contact } from "../contact.ts";
import type { CheckResult, Evidence } from "../diagnosis.ts";
import { IntervalHistogram, LONGEST_INTERVAL_MS } from "../interval_histogram.ts";
import type { Silence } from "../silence.ts";
import { Skips } from "../skips.ts";
import { SlowFinger } from "../slow_finger.ts";
import { type Finding, resultOf, Tally } from "../tally.ts";
import type { TraceState } from "../trace_state.ts";
import { duration, sentences, times } from "../wording.ts";

const CHECK = { code: "report-rate", unit: "silences" } as const;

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

/**
 * In a burst, a wait of this long is followed by a report this many times sooner. It takes this many,
 * and their waits must be this share of the time.
 */
const BURST = {
  waitMs: 24,
  longestMs: 250,
  factor: 5,
  atOnceMs: 1.5,
  stepPx: 3,
  count: 4,
  share: 0.4,
};

/** Whether a moving finger is reported often enough, and steadily. */
export class ReportRateCheck implements Check {
  readonly #state: TraceState;
  readonly #limitHz: number;
  readonly #slowMs: number;
  readonly #intervals = new IntervalHistogram();
  readonly #slow = new Tally();
  readonly #stalls = new Tally();
  readonly #bursts = new Tally();
  readonly #freezes = new Tally();
  readonly #skips: Skips;
  readonly #slowFinger: SlowFinger;
  #burstsMs = 0;
  #longestFreezeMs = 0;
  #lifts = 0;

  constructor(state: TraceState) {
    this.#state = state;
    this.#limitHz = state.surface.monitor?.refreshHz ?? DEFAULT_LIMIT_HZ;
    this.#slowMs = 1000 / this.#limitHz + CLOCK_TICK_MS;
    this.#slowFinger = new SlowFinger(state.surface, this.#slowMs);
    this.#skips = new Skips(state.surface);
  }

  moved(contact: Contact): void {
    const { stepMs, stepPx, priorMs, priorPx } = contact;
    if (priorMs >= BURST.waitMs && stepMs * BURST.factor <= priorMs) this.#bunched(contact);
    if (stepMs < SHORTEST_INTERVAL_MS || stepMs > LONGEST_INTERVAL_MS) return;
    if (stepPx < stepMs * MOVING_PX_PER_MS) return;
    if (priorPx === 0 || priorPx < priorMs * MOVING_PX_PER_MS) return;
    if (contact.reachPx < this.#state.thresholds.tapDriftPx) return;
    if (this.#state.brokeStepOf(contact)) return;
    this.#intervals.add(stepMs);
    this.#slowFinger.add(contact);
    if (stepMs > this.#slowMs) this.#late(contact);
  }

  cameBack(silence: Silence): void {
    if (silence.kind !== "freeze") return;
    this.#longestFreezeMs = Math.max(this.#longestFreezeMs, silence.ms);
    this.#skips.add(silence);
    this.#freezes.add(() => silence.evidence);
  }

  ended(contact: Contact): void {
    if (contact.lifted) this.#lifts++;
  }

  result(others: Others): CheckResult {
    const { code } = CHECK;
    const measured = this.#intervals.count >= LEAST_INTERVALS ? this.#measure() : undefined;
    // Where nothing ever lifts, the silences are between presses, and `lost-lift` says so.
    const merged = this.#lifts === 0 && others("lost-lift").status === "warn";
    // A computer that was too busy to keep events also held some up, and `dropped` says so.
    const busy = others("dropped").advice !== undefined;
    const findings = this.#findings().filter(({ tally }) => !busy || tally !== this.#freezes);
    const found = resultOf(CHECK, merged ? [] : findings);
    const excuse = found ? this.#excuse(others) : this.#doubt();
    if (excuse) {
      return {
        code,
        status: "untested",
        ...measured,
        message: sentences(measured?.message, excuse),
      };
    }
    if (found) {
      return { ...found, ...measured, message: sentences(measured?.message, found.message) };
    }
    return measured
      ? { code, status: "pass", ...measured }
      : { code, status: "untested", message: "Needs moving fingers; record a long drag." };
  }

  #measure(): Omit<CheckResult, "code" | "status"> {
    const spread = this.#intervals.describe();
    const { p50Ms, p95Ms, p99Ms } = spread.intervals;
    const rateHz = round(1000 / this.#intervals.percentileMs(0.5));
    const stalls = this.#isStalling() ? `, but stalled ${this.#stalls.count} times` : "";
    const slow = `, under the ${round(this.#limitHz, 0)} Hz that a smooth drag needs`;
    const message = `Moving fingers were reported at ${round(rateHz, 0)} Hz` +
      `${this.#isSlow() ? slow : stalls}. Intervals: median ${round(p50Ms)} ms, 95% within ` +
      `${round(p95Ms)} ms, 99% within ${round(p99Ms)} ms.`;
    return { message, value: rateHz, unit: "Hz", limit: this.#limitHz, ...spread };
  }

  #isSlow(): boolean {
    const intervals = this.#intervals;
    // A clock that counts hundredths of a second makes most of 60 Hz's intervals 20 ms, but not all.
    return intervals.count >= LEAST_INTERVALS &&
      Math.min(intervals.percentileMs(0.5), intervals.meanMs) > this.#slowMs;
  }

  #isStalling(): boolean {
    const { count } = this.#intervals;
    return count >= LEAST_INTERVALS &&
      this.#stalls.count >= Math.max(STALL.count, count * STALL.share);
  }

  #isBursting(): boolean {
    const { count, meanMs } = this.#intervals;
    return this.#bursts.count >= BURST.count &&
      (count === 0 || this.#burstsMs >= count * meanMs * BURST.share);
  }

  #findings(): Finding[] {
    const { record, hidesLosses } = this.#state;
    const advice =
      "Drags will lag or stutter. Look at the driver's polling interval, power saving " +
      `and the load on the computer. Keep this trace, to compare with one from ${record.plain} ` +
      "after each change.";
    const slow = this.#isSlow() && !this.#doubt();
    const stalling = this.#isStalling() && !this.#doubt();
    const strip = this.#skips.suspicion();
    const findings: (Finding | false)[] = [
      // The measurement's own sentence tells of these two.
      (slow || stalling) &&
      { tally: slow ? this.#slow : this.#stalls, status: "warn", message: () => "", advice },
      this.#isBursting() && {
        tally: this.#bursts,
        status: "warn",
        message: (count) => `Reports were held back and came in a burst ${times(count)}.`,
        advice,
      },
      (strip !== undefined || !(slow || stalling)) && {
        tally: this.#freezes,
        status: "warn",
        message: (count) =>
          sentences(
            `A moving finger went unreported ${times(count)}, for up to ` +
              `${duration(this.#longestFreezeMs)}.`,
            strip?.message,
          ),
        advice: hidesLosses
          ? `This source can lose events without a mark, so first confirm it with ${record.plain}.`
          : "The controller or its driver froze. Look in the system's log for a reset or a bus " +
            `error at that time. To see whether it is the place instead, run ${record.guided}.`,
        regions: strip?.regions,
      },
    ];
    return findings.filter((finding) => finding !== false);
  }

  /** Why late reports say nothing of the panel's rate, if they do not. */
  #excuse(others: Others): string | false {
    const { origin, header } = this.#state;
    if (origin.sampling === "frames") {
      return "The source gives at most one sample a frame, and fewer when it is busy, so the " +
        "panel's own rate is unknown.";
    }
    if (header.source === "web" && this.#isBursting()) {
      return "The browser rounds its times, so the panel's own rate is unknown.";
    }
    return axisFaults(others, "coarse").length > 0 &&
      "A finger makes no new report between an axis's coarse steps, so the rate is unknown.";
  }

  /** Why a low rate may be the finger's doing, if it may. That excuses no freeze or burst. */
  #doubt(): string | false {
    return this.#isSlow() && this.#slowFinger.doubt(this.#intervals);
  }

  #bunched(contact: Contact): void {
    const { stepMs, stepPx, priorMs, priorPx } = contact;
    // Were these the times at which it was sensed, the finger would have leapt to a great speed.
    const sudden = stepPx * priorMs >= BURST.factor * priorPx * stepMs && priorPx > 0;
    // A finger that creeps also reaches new pixels at uneven times, but a frame apart at least.
    const plain = stepMs <= BURST.atOnceMs || stepPx >= BURST.stepPx;
    const travelled = contact.reachPx >= this.#state.thresholds.tapDriftPx;
    // A resting finger's noise goes to and fro.
    const onward = contact.stepX * contact.priorX + contact.stepY * contact.priorY >= 0;
    if (!sudden || !plain || !travelled || !onward || priorMs >= BURST.longestMs) return;
    this.#burstsMs += priorMs;
    this.#bursts.add(() => contact.atLatest(`in a burst, after a wait of ${duration(priorMs)}`));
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
