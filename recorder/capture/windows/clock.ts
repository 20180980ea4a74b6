import type { Counters } from "../../../ffi/win32/counters.ts";
import { toMicroseconds } from "../../trace/time.ts";

/** A stamp older than this, or further ahead, is on some clock of the driver's own. */
const OLDEST_MS = 60_000;
const FURTHEST_AHEAD_MS = 100;
/** Such a clock may stop or start afresh when idle, so it is followed only while it keeps up. */
const FURTHEST_BEHIND_MS = 250;

/** The times that Windows gives with a sample. Either is 0 if the device gave none. */
export interface Stamp {
  count?: bigint;
  tick: number;
}

/** Turns Windows' clocks into milliseconds since the recording began. */
export class TraceClock {
  readonly #counters: Counters;
  readonly #startCount: bigint;
  readonly #startTick: number;
  /** The latest stamp of the driver's own clock, and the time that it was given. */
  #anchor = { stampMs: NaN, timeMs: NaN };
  #latestMs = 0;

  constructor(counters: Counters) {
    this.#counters = counters;
    this.#startCount = counters.count();
    this.#startTick = counters.tick();
  }

  now(): number {
    return toTraceTime(this.#sinceStart(this.#counters.count()));
  }

  /** When the device says that a sample was taken; failing that, now. */
  timeOf({ count, tick }: Stamp): number {
    const nowMs = this.now();
    const tickAgeMs = (this.#startTick + Math.round(nowMs) - tick) | 0;
    const stamps = [
      ...count ? [this.#sinceStart(count)] : [],
      ...tick ? [Math.round(nowMs) - tickAgeMs] : [],
    ];
    const timeMs = stamps.find((ms) => ms > nowMs - OLDEST_MS && ms < nowMs + FURTHEST_AHEAD_MS) ??
      (stamps.length > 0 ? this.#follow(stamps[0], nowMs) : nowMs);
    this.#latestMs = Math.max(this.#latestMs, timeMs);
    return toTraceTime(timeMs);
  }

  /** Keeps the spacing of stamps from a clock of the driver's own. */
  #follow(stampMs: number, nowMs: number): number {
    const elapsedMs = stampMs - this.#anchor.stampMs;
    const timeMs = this.#anchor.timeMs + elapsedMs;
    const keepsUp = timeMs >= Math.max(this.#latestMs, nowMs - FURTHEST_BEHIND_MS);
    const followed = keepsUp && timeMs < nowMs + FURTHEST_AHEAD_MS;
    const givenMs = followed ? timeMs : Math.max(nowMs, this.#latestMs);
    // A clock that stands still is left behind, and its samples then have their arrival times.
    if (elapsedMs !== 0) this.#anchor = { stampMs, timeMs: givenMs };
    return givenMs;
  }

  #sinceStart(count: bigint): number {
    return Number(count - this.#startCount) * 1000 / this.#counters.countsPerSecond;
  }
}

/** To the microsecond, and never before the start. */
export function toTraceTime(timeMs: number): number {
  return Math.max(toMicroseconds(timeMs) / 1000, 0);
}
