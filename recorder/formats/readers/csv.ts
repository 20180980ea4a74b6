import { TouchtraceError } from "../../base/error.ts";
import { readHeaderRow } from "../csv/header_row.ts";
import { CsvParser } from "../csv/parser.ts";
import type { Reader, ReaderContext } from "../reader.ts";

/** A table with a header row, which titles and prose may come before. */
export function createReader(context: ReaderContext): Reader {
  let parser: CsvParser | undefined;
  /** What is wrong with the likeliest header row so far. */
  let refusal: TouchtraceError | undefined;
  return {
    line(raw, number, unterminated): boolean {
      const text = context.unwrap(raw);
      if (parser) return parser.line(text, number, unterminated), true;
      const header = readHeaderRow(text, context.columns);
      if (typeof header === "string") refusal ??= new TouchtraceError(header, { ...context.place });
      else if (header) parser = new CsvParser(header, context);
      return parser !== undefined;
    },
    finish(): void {
      if (parser) parser.finish();
      else if (refusal) throw refusal;
    },
  };
}
