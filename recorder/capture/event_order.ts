import type { TraceEvent } from "../trace/events.ts";

/**
 * Puts events in the order of their times. A contact has the device's time and comes a little
 * later, so it may be older than a gesture or a key that came first. One finger's samples keep the
 * order in which they came: a device whose clock steps back should be seen to do so.
 */
export class EventOrder {
  readonly #held: TraceEvent[] = [];

  add(event: TraceEvent): void {
    const id = event.type === "touch" ? event.id : undefined;
    const after = this.#held.findLastIndex((held) =>
      held.t <= event.t || (held.type === "touch" && held.id === id)
    );
    this.#held.splice(after + 1, 0, event);
  }

  /** Gives the events up to a time. */
  take(untilMs: number): TraceEvent[] {
    const later = this.#held.findIndex(({ t }) => t > untilMs);
    return this.#held.splice(0, later < 0 ? this.#held.length : later);
  }
}
