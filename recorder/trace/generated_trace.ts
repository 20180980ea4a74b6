import type { TraceEvent } from "./events.ts";
import type { TraceHeader } from "./header.ts";

/** A whole trace held in memory. */
export interface GeneratedTrace {
  /** What a file's first line would hold. */
  header: TraceHeader;
  /** Its events, in time order. */
  events: TraceEvent[];
}
