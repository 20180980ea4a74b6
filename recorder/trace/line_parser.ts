import type { Warn } from "../base/error.ts";
import type { TraceEvent } from "./events.ts";
import type { TraceHeader } from "./header.ts";

/** What a foreign recording may need to be told. A trace needs none of it. */
export interface ImportOptions {
  /** The pixels that the device's axes are spread over. */
  screen?: { width: number; height: number };
  /** The path of a device descriptor, for a recording that has none of its own. */
  device?: string;
}

/** Where a parser is, and where its results go. */
export interface ParserContext extends ImportOptions {
  /** What messages call the input. */
  name: string;
  /** The input's path, if it is a file. */
  path: string | undefined;
  warn: Warn;
  /** Called once, before the first event. */
  begin(header: TraceHeader): void;
  emit(event: TraceEvent): void;
}

/** Turns the lines of one format into a header and events, as they come. */
export interface LineParser {
  /** Takes each line from the first that is not blank. Only the last can be `unterminated`. */
  line(text: string, number: number, unterminated: boolean): void;
  /** Called after the last line. By its end, `begin` was called or an error was thrown. */
  finish(): void;
}
