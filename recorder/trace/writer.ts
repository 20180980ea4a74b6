import { toJson } from "../base/io/json.ts";
import type { TraceEvent } from "./events.ts";
import type { TraceHeader } from "./header.ts";

/** One line of a trace, with its line ending. */
export function traceLine(item: TraceHeader | TraceEvent): string {
  return `${toJson(item.type === "unknown" && "original" in item ? item.original : item)}\n`;
}

/** A whole trace as text. */
export function formatTrace(header: TraceHeader, events: Iterable<TraceEvent>): string {
  return [header, ...events].map(traceLine).join("");
}
