import { clamp } from "../../base/numbers.ts";
import type { HidReport } from "./report_reader.ts";

/** Whatever unit the descriptor gives it: most give the one left over from X and Y. */
const SCAN_UNIT_MS = 0.1;
/** A scan time that strays further than this from its report's arrival is not believed. */
const FURTHEST_MS = 80;
/** Arrival wavers by a few USB polls, which is no reason to steer. */
const WAVER_MS = 4;
/** An offset beyond that is steered away over about this long. */
const STEERING_MS = 250;
/** Until the two clocks have drifted this far apart, the device's is taken to be true. */
const LEAST_DRIFT_MS = 30;
/** A rate is called wrong if it is this far out, over this long. */
const WRONG_RATE = { share: 0.05, overMs: 2000 };

/**
 * Times frames by the spacing of their scan times, at the pace of their arrival. Real panels' clocks
 * run at anything from 0.76 to 1.2 of the true rate.
 */
export class ScanClock {
  #timeMs = 0;
  #last: { scanTime: number | undefined; arrivalMs: number } | undefined;
  /** The same stretches of touching, by each clock. */
  readonly #elapsed = { scanMs: 0, arrivalMs: 0 };

  get runsWrong(): boolean {
    return this.#elapsed.arrivalMs > WRONG_RATE.overMs &&
      Math.abs(this.#rate - 1) > WRONG_RATE.share;
  }

  /** The time of a new frame. A device may start its scan time afresh after it has been `idle`. */
  advance(
    scan: HidReport["scan"],
    { arrivalMs, idle }: { arrivalMs: number; idle: boolean },
  ): number {
    const last = this.#last;
    this.#last = { scanTime: scan?.time, arrivalMs };
    const running = scan && last?.scanTime !== undefined && !idle;
    const steps = running ? (scan.time - last.scanTime! + scan.period) % scan.period : 0;
    const stepMs = steps * SCAN_UNIT_MS * this.#rate;
    const lateMs = arrivalMs - this.#timeMs - stepMs;
    if (steps <= 0 || Math.abs(lateMs) > FURTHEST_MS) {
      return this.#timeMs = Math.max(arrivalMs, this.#timeMs);
    }
    this.#elapsed.scanMs += steps * SCAN_UNIT_MS;
    this.#elapsed.arrivalMs += arrivalMs - last!.arrivalMs;
    const offMs = lateMs - clamp(lateMs, [-WAVER_MS, WAVER_MS]);
    return this.#timeMs += stepMs + offMs * Math.min(stepMs / STEERING_MS, 1);
  }

  /** Milliseconds that pass in one of the device's own. */
  get #rate(): number {
    const { scanMs, arrivalMs } = this.#elapsed;
    const drifted = Math.abs(arrivalMs - scanMs) > LEAST_DRIFT_MS;
    // Reports that come all at once say nothing about the rate.
    return drifted && arrivalMs > LEAST_DRIFT_MS ? arrivalMs / scanMs : 1;
  }
}
