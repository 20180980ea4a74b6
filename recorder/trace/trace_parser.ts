import { type Place, placed, TouchtraceError } from "../base/error.ts";
import { isCutOffObject, parseJson } from "../base/io/json.ts";
import { checkEvent, checkHeader, type JsonObject } from "./checks.ts";
import type { TouchSample, TraceEvent } from "./events.ts";
import type { TraceHeader } from "./header.ts";
import type { LineParser, ParserContext } from "./line_parser.ts";
import { scanTouchLine, scanTouchLines } from "./touch_line.ts";

/** Reads touchtrace's own format. */
export class TraceParser implements LineParser {
  readonly #context: ParserContext;
  #begun = false;
  #timeMs = 0;
  /** A line that stops short: forgiven if it is the last, an error if another follows. */
  #cutOff: Place | undefined;

  constructor(context: ParserContext) {
    this.#context = context;
  }

  line(text: string, number: number): void {
    if (text === "") return;
    const sample = this.#begun && !this.#cutOff && scanTouchLine(text);
    if (sample) return this.#emit(sample);
    const place = { file: this.#context.name, line: number };
    const value = this.#parse(text, place);
    if (!value) return;
    if (this.#begun) this.#emit(checkEvent(value, { place, timeMs: this.#timeMs }));
    else this.#begin(checkHeader(value, place));
  }

  /** Reads touch lines straight from the text that holds them, into `samples`. Returns their end. */
  scan(text: string, start: number, samples: TouchSample[]): number {
    if (!this.#begun || this.#cutOff) return start;
    const end = scanTouchLines(text, start, samples);
    this.#timeMs = samples.at(-1)?.t ?? this.#timeMs;
    return end;
  }

  finish(): void {
    if (!this.#cutOff) return;
    if (!this.#begun) throw new TouchtraceError("the header is cut off", this.#cutOff);
    this.#context.warn(placed("the last line is cut off and was left out", this.#cutOff));
  }

  #begin(header: TraceHeader): void {
    this.#begun = true;
    this.#context.begin(header);
  }

  #emit(event: TraceEvent): void {
    this.#timeMs = event.t;
    this.#context.emit(event);
  }

  #parse(line: string, place: Place): JsonObject | undefined {
    // A crash can leave zero bytes where the end of a file should be.
    const text = withoutTrailingZeros(line).trim();
    if (!text) return;
    if (this.#cutOff) {
      throw new TouchtraceError(
        "not valid JSON: the line stops before its object ends; a trace has one object a line",
        this.#cutOff,
      );
    }
    let value: unknown;
    try {
      value = parseJson(text, place);
    } catch (error) {
      if (!isCutOffObject(text)) throw error;
      this.#cutOff = place;
      return;
    }
    if (typeof value !== "object" || value === null || Array.isArray(value)) {
      throw new TouchtraceError("expected a JSON object", place);
    }
    return value as JsonObject;
  }
}

function withoutTrailingZeros(text: string): string {
  let end = text.length;
  while (text[end - 1] === "\0") end--;
  return text.slice(0, end);
}
