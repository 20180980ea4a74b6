import { distanceBetween, type Point } from "../../base/geometry.ts";
import type { TouchSample } from "../../trace/events.ts";
import type { Step } from "./steps.ts";

const IDLE_MS = 5000;
const HOLD_MS = 2000;
/** A step that nothing touches ends after this, so that a dead panel still finishes. */
const UNTOUCHED_MS = 8000;
/** And any step after this, so that one with ghosts or a stuck contact does. */
const LONGEST_MS = 20_000;
/** The pause after the last lift: short if the task was done, long enough to go on if it was not. */
const DONE_PAUSE_MS = 400;
const UNDONE_PAUSE_MS = 2000;
/** The share of a stroke's length that counts as all of it. */
const STROKE_SHARE = 0.9;

/** A person's go at one step. Only what fingers do counts, not where: the panel may be mis-mapped. */
export class Attempt {
  readonly step: Step;
  readonly #startMs: number;
  /** The contacts that are down and began during this step, with the time at which each did. */
  readonly #down = new Map<number, number>();
  #firstPoint: Point | undefined;
  #lastTouchMs = 0;
  #achieved = 0;

  constructor(step: Step, startMs: number) {
    this.step = step;
    this.#startMs = startMs;
  }

  get fingersDown(): number {
    return this.#down.size;
  }

  add(sample: TouchSample, nowMs: number): void {
    const { id, phase } = sample;
    if (phase === "down") this.#down.set(id, nowMs);
    if (!this.#down.has(id)) return;
    this.#firstPoint ??= sample;
    this.#lastTouchMs = nowMs;
    this.#achieved = Math.max(this.progress(nowMs), this.#shareDoneBy(sample));
    if (phase === "up" || phase === "cancel") this.#down.delete(id);
  }

  /** How much of the task has been done, from 0 to 1. */
  progress(nowMs: number): number {
    const { task } = this.step;
    const heldMs = nowMs - Math.min(nowMs, ...this.#down.values());
    const timed = task === "hold" ? heldMs / HOLD_MS : 0;
    const share = task === "idle"
      ? (nowMs - this.#startMs) / IDLE_MS
      : Math.max(this.#achieved, timed);
    return Math.min(share, 1);
  }

  /** Whole seconds until the step is given up, while nothing has touched it. */
  secondsLeft(nowMs: number): number | undefined {
    if (this.#firstPoint || this.step.task === "idle") return undefined;
    return Math.ceil((this.#startMs + UNTOUCHED_MS - nowMs) / 1000);
  }

  isOver(nowMs: number): boolean {
    const done = this.progress(nowMs) === 1;
    if (this.step.task === "idle") return done;
    if (nowMs - this.#startMs >= (this.#firstPoint ? LONGEST_MS : UNTOUCHED_MS)) return true;
    return this.#firstPoint !== undefined && this.#down.size === 0 &&
      nowMs - this.#lastTouchMs >= (done ? DONE_PAUSE_MS : UNDONE_PAUSE_MS);
  }

  #shareDoneBy(sample: TouchSample): number {
    const { step } = this;
    switch (step.task) {
      case "tap":
        return 1;
      case "stroke":
        return distanceBetween(this.#firstPoint!, sample) /
          (distanceBetween(step, { x: step.toX, y: step.toY }) * STROKE_SHARE);
      case "fingers":
        return this.#down.size / step.count;
      case "idle":
      case "hold":
        return 0;
    }
  }
}
