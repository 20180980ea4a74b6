import type { TraceEvent } from "../../trace/events.ts";

/** Turns a trace into the text of one format, piece by piece. */
export interface Exporter {
  /** What comes before the events. */
  start(): string;
  event(event: TraceEvent): string;
  /** What comes after them. */
  finish(): string;
}
