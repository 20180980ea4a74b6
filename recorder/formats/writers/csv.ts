import type { TraceEvent } from "../../trace/events.ts";
import type { TraceHeader } from "../../trace/header.ts";
import type { Exporter } from "./exporter.ts";
import { type Losses, SAMPLE_FIELDS } from "./losses.ts";

/** One row for each touch sample. No cell holds text from the input, so none can be a formula. */
export class CsvExporter implements Exporter {
  readonly #losses: Losses;

  constructor(header: TraceHeader, losses: Losses) {
    this.#losses = losses;
    losses.addHeader(header);
  }

  start(): string {
    return `${SAMPLE_FIELDS.join(",")}\n`;
  }

  event(event: TraceEvent): string {
    if (event.type !== "touch") {
      this.#losses.addEvent(event);
      return "";
    }
    this.#losses.addExtraFields(event);
    const { t, phase, id, x, y, pressure = "", width = "", height = "" } = event;
    return `${t},${phase},${id},${x},${y},${pressure},${width},${height}\n`;
  }

  finish(): string {
    return "";
  }
}
