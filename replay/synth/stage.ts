import { toHundredths } from "../../recorder/base/numbers.ts";
import type { TouchSample, TraceEvent } from "../../recorder/trace/events.ts";
import { toMicroseconds } from "../../recorder/trace/time.ts";

/** A place on the screen. */
export type Point = readonly [x: number, y: number];

/** Generated fingers report at 125 Hz, as common panels do. */
const FRAME_MS = 8;

/** Only thresholds of minutes make a movement this long; it then reports more slowly. */
const MAX_FRAMES = 5000;

/** Collects generated events along a clock. */
export class Stage {
  readonly events: TraceEvent[] = [];
  readonly #places = new Map<number, Point>();
  #nowUs = 0;
  #nextId = 1;

  /** The present time. */
  get t(): number {
    return this.#nowUs / 1000;
  }

  wait(durationMs: number): void {
    this.#nowUs += toMicroseconds(durationMs);
  }

  /** Puts a finger on each point, and returns their ids. */
  land(points: readonly Point[]): number[] {
    return points.map((point) => this.#sample("down", this.#nextId++, point));
  }

  /** Moves fingers frame by frame. `path` gives all their places at a share of the way, 0 to 1. */
  glide(
    ids: readonly number[],
    { durationMs, path }: { durationMs: number; path: (share: number) => Point[] },
  ): void {
    const frames = Math.min(Math.ceil(durationMs / FRAME_MS), MAX_FRAMES);
    for (let frame = 1; frame <= frames; frame++) {
      this.wait(durationMs / frames);
      path(frame / frames).forEach((point, index) => this.#sample("move", ids[index], point));
    }
  }

  lift(ids: readonly number[]): void {
    for (const id of ids) this.#sample("up", id, this.#places.get(id)!);
  }

  #sample(phase: TouchSample["phase"], id: number, point: Point): number {
    this.#places.set(id, point);
    const [x, y] = point.map(toHundredths);
    this.events.push({ t: this.t, type: "touch", phase, id, x, y });
    return id;
  }
}
