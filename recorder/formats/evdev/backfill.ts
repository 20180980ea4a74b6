import type { TouchSample, TraceEvent } from "../../trace/events.ts";

/** An axis that has not changed in this many events is not going to. */
const MAX_WAITING_EVENTS = 4096;

const AXES = ["x", "y"] as const;

/** One of a position's two numbers. */
export type AxisName = typeof AXES[number];

/** The value for a finger that never gives an axis. */
export interface StandIn {
  value: number;
  /** It is not even the finger's own from earlier. */
  guessed: boolean;
}

/**
 * The kernel leaves out a value that equals the one before, even if that came before the log began.
 * Samples that lack an x or a y (`NaN`) wait here for the finger's next, which is one step away.
 */
export class Backfill {
  readonly #emit: (event: TraceEvent) => void;
  readonly #standIn: (sample: TouchSample, axis: AxisName) => StandIn;
  #queue: TraceEvent[] = [];
  /** The samples that lack each axis, by contact. */
  readonly #lacking = { x: new Map<number, TouchSample[]>(), y: new Map<number, TouchSample[]>() };

  constructor(
    emit: (event: TraceEvent) => void,
    standIn: (sample: TouchSample, axis: AxisName) => StandIn,
  ) {
    this.#emit = emit;
    this.#standIn = standIn;
  }

  push(event: TraceEvent): void {
    const whole = event.type !== "touch" || !Number.isNaN(event.x + event.y);
    if (whole && this.#queue.length === 0) return this.#emit(event);
    this.#queue.push(event);
    if (event.type === "touch") { for (const axis of AXES) this.#note(event, axis); }
    const waiting = this.#lacking.x.size + this.#lacking.y.size > 0;
    if (!waiting || this.#queue.length >= MAX_WAITING_EVENTS) this.flush();
  }

  flush(): void {
    for (const axis of AXES) for (const id of this.#lacking[axis].keys()) this.#fill(id, axis);
    const queue = this.#queue;
    this.#queue = [];
    for (const event of queue) this.#emit(event);
  }

  #note(sample: TouchSample, axis: AxisName): void {
    const { id, phase } = sample;
    const lacking = this.#lacking[axis];
    if (!Number.isNaN(sample[axis])) return this.#fill(id, axis, sample[axis]);
    if (!lacking.has(id)) lacking.set(id, []);
    lacking.get(id)!.push(sample);
    if (phase === "up" || phase === "cancel") this.#fill(id, axis);
  }

  #fill(id: number, axis: AxisName, value?: number): void {
    const samples = this.#lacking[axis].get(id);
    if (!samples) return;
    const found = value === undefined ? this.#standIn(samples[0], axis) : { value, guessed: false };
    for (const sample of samples) {
      sample[axis] = found.value;
      if (found.guessed) sample.guessed = sample.guessed ? "xy" : axis;
    }
    this.#lacking[axis].delete(id);
  }
}
