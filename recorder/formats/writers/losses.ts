import { quote } from "../../base/error.ts";
import type { TouchSample, TraceEvent } from "../../trace/events.ts";
import type { TraceHeader } from "../../trace/header.ts";

/** The fields of a touch sample that other formats have a place for. */
export const SAMPLE_FIELDS = ["t", "phase", "id", "x", "y", "pressure", "width", "height"] as const;

const KEPT_FIELDS = new Set<string>(["type", ...SAMPLE_FIELDS]);

/** These say what the file is, not what was recorded. */
const FRAMING_FIELDS = ["format", "version", "source", "streams", "origin"];

/** A trace can hold any number of unknown types and fields; a message cannot. */
const MAX_KINDS = 20;

/** Counts what a format had no place for, so that the user can be told. */
export class Losses {
  readonly #counts = new Map<string, number>();

  add(what: string): void {
    const kind = this.#counts.has(what) || this.#counts.size < MAX_KINDS ? what : "others";
    this.#counts.set(kind, (this.#counts.get(kind) ?? 0) + 1);
  }

  /** Counts the header's fields, but for those that are kept. */
  addHeader(header: TraceHeader, kept: string[] = []): void {
    for (const field of Object.keys(header)) {
      if (![...FRAMING_FIELDS, ...kept].includes(field)) this.add(`header field ${quote(field)}`);
    }
  }

  addEvent(event: TraceEvent): void {
    if (event.type === "end") return;
    this.add(`${quote(event.type === "unknown" ? event.original.type : event.type)} events`);
  }

  /** Counts a sample's fields beyond `SAMPLE_FIELDS`. */
  addExtraFields(sample: TouchSample): void {
    for (const field in sample) {
      if (!KEPT_FIELDS.has(field)) this.add(`sample field ${quote(field)}`);
    }
  }

  /** Each kind of loss, with how often it happened if that was more than once. */
  list(): string[] {
    return Array.from(this.#counts, ([what, count]) => count > 1 ? `${what} (${count})` : what);
  }
}
