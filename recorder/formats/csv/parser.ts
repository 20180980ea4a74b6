import { type Place, placed, quote, TouchtraceError } from "../../base/error.ts";
import { MEBIBYTE } from "../../base/io/text_file.ts";
import type { TouchSample } from "../../trace/events.ts";
import { createHeader } from "../../trace/header.ts";
import { MAX_POSITION_PX, MAX_TIME_MS } from "../../trace/limits.ts";
import type { LineParser, ParserContext } from "../../trace/line_parser.ts";
import { splitCells } from "./cells.ts";
import { CsvClock } from "./clock.ts";
import type { Column, HeaderRow } from "./header_row.ts";
import { NumberReader } from "./numbers.ts";
import { readPhase } from "./phases.ts";

/** How spreadsheets, R, pandas and SQL write a value that is missing. */
const MISSING = /^(?:|-|na|n\/a|#n\/a|nan|null|none)$/i;

/** A quoted note may have line breaks; more than this many means a stray quote. */
const MAX_ROW_LINES = 100;

/** Reads the rows under a CSV header, one touch sample each. */
export class CsvParser implements LineParser {
  readonly #header: HeaderRow;
  readonly #context: ParserContext;
  readonly #place: Place;
  readonly #clock: CsvClock;
  readonly #numbers = new NumberReader();
  readonly #live = new Map<number, TouchSample>();
  #cells: string[] = [];
  /** A record whose quoted cell goes on in the next line. */
  #open = "";
  #begun = false;

  /** `line` is the header row's. */
  constructor(header: HeaderRow, context: ParserContext & { line: number }) {
    this.#header = header;
    this.#context = context;
    this.#place = { file: context.name, line: context.line };
    this.#clock = new CsvClock(header.columns.t, (guess) => this.#warn(guess));
    for (const [field, { heading, unit }] of Object.entries(header.columns)) {
      const allowed = field === "t" ? ["s", "ms", "us", "ns"] : [field === "pressure" ? "%" : "px"];
      if (!unit || allowed.includes(unit)) continue;
      this.#fail(`the column ${quote(heading)} is in ${unit}; expected ${allowed.join(", ")}`);
    }
  }

  line(text: string, number: number, unterminated: boolean): void {
    if (!this.#open) {
      this.#place.line = number;
      // Without the space it may be a spreadsheet's #DIV/0! or ####, which must not pass unseen.
      if (/^#(?:\s|$)/.test(text)) return;
    }
    const record = this.#open + text;
    const cells = splitCells(record, this.#header.separator);
    this.#open = cells ? "" : `${record}\n`;
    if (!cells && (number - this.#place.line! >= MAX_ROW_LINES || record.length > MEBIBYTE)) {
      this.#fail(`a quote is not closed within the limit of ${MAX_ROW_LINES} lines or 1 MiB`);
    }
    if (!cells || this.#isFiller(cells)) return;
    this.#cells = cells;
    let sample: TouchSample;
    try {
      sample = this.#sample();
    } catch (error) {
      const short = cells.length < this.#header.headings.length || !cells.at(-1);
      if (!(unterminated && short && this.#begun)) throw error;
      return this.#context.warn(placed("the last line is cut off and was left out", this.#place));
    }
    this.#emit(sample);
  }

  finish(): void {
    if (this.#open) this.#fail("a quote is opened and never closed");
    if (!this.#begun) {
      throw new TouchtraceError("the CSV is empty below its header", { file: this.#place.file });
    }
    const { assumed, mark } = this.#numbers;
    // A decimal point is what to expect beside commas, and a decimal comma beside semicolons.
    if (assumed !== undefined && (mark === ",") !== (this.#header.separator === ";")) {
      this.#warn(
        `read the "${mark}" in numbers such as ${quote(assumed)} as a decimal mark; ` +
          "if it separates thousands, save the file without such separators",
      );
    }
  }

  /** A blank row, a ruled line, a Markdown fence, or the header again. */
  #isFiller(cells: string[]): boolean {
    const { index, heading } = this.#header.columns.t;
    return cells[index] === heading || cells.every((cell) => /^[-=:`]*$/.test(cell));
  }

  #sample(): TouchSample {
    const { columns, headings } = this.#header;
    if (this.#cells.some((cell, index) => cell && index >= headings.length)) {
      this.#fail(
        `the row has ${this.#cells.length} cells but the header has ${headings.length}; ` +
          "a decimal comma needs quotes round it, or semicolons between the cells",
      );
    }
    const t = this.#time(columns.t);
    const phase = readPhase(this.#cell(columns.phase)) ??
      this.#refuse(columns.phase, "down, move, up or cancel");
    const id = columns.id ? this.#number(columns.id) : 1;
    if (!Number.isSafeInteger(id)) this.#refuse(columns.id!, "a whole number");
    // Some loggers give a lift no position.
    const last = phase === "up" || phase === "cancel" ? this.#live.get(id) : undefined;
    const x = last && !this.#has(columns.x) ? last.x : this.#position(columns.x);
    const y = last && !this.#has(columns.y) ? last.y : this.#position(columns.y);
    const sample: TouchSample = { t, type: "touch", phase, id, x, y };
    if (this.#has(columns.pressure)) sample.pressure = this.#pressure(columns.pressure!);
    if (this.#has(columns.width)) sample.width = this.#size(columns.width!);
    if (this.#has(columns.height)) sample.height = this.#size(columns.height!);
    return sample;
  }

  #emit(sample: TouchSample): void {
    if (!this.#begun) {
      const { screen } = this.#context;
      const surface = screen && { surface: { ...screen } };
      this.#context.begin(createHeader({ source: "csv", streams: ["touch"], ...surface }));
      this.#begun = true;
    }
    if (sample.phase === "up" || sample.phase === "cancel") this.#live.delete(sample.id);
    else this.#live.set(sample.id, sample);
    this.#context.emit(sample);
  }

  #time(column: Column): number {
    const cell = this.#cell(column);
    const timeMs = cell.includes(":")
      ? this.#clock.fromDate(cell)
      : this.#clock.fromNumber(this.#number(column));
    return Math.abs(timeMs) <= MAX_TIME_MS
      ? timeMs
      : this.#refuse(column, `up to ${MAX_TIME_MS} ms, or a time such as 2026-01-31 14:05:09.250`);
  }

  #position(column: Column): number {
    const value = this.#number(column);
    return Math.abs(value) <= MAX_POSITION_PX
      ? value
      : this.#refuse(column, `at most ${MAX_POSITION_PX} pixels`);
  }

  #pressure(column: Column): number {
    const cell = this.#cell(column);
    const value = column.unit || cell.endsWith("%")
      ? Number((this.#numbers.read(cell.replace("%", "").trim()) / 100).toPrecision(15))
      : this.#number(column);
    return value >= 0 && value <= 1
      ? value
      : this.#refuse(column, "0 to 1 or a percentage; rename the column to leave it out");
  }

  #size(column: Column): number {
    const value = this.#number(column);
    return value >= 0 ? value : this.#refuse(column, "at least 0");
  }

  #number(column: Column): number {
    const cell = this.#cell(column);
    const value = this.#numbers.read(cell);
    if (Number.isFinite(value)) return value + 0;
    const mark = /\d[.,]\d/.test(cell) && this.#numbers.mark;
    this.#refuse(
      column,
      mark ? `a number with "${mark}" as its decimal mark, as above` : "a number",
    );
  }

  #has(column: Column | undefined): boolean {
    return column !== undefined && !MISSING.test(this.#cell(column));
  }

  #cell({ index }: Column): string {
    return this.#cells[index] ?? "";
  }

  #refuse(column: Column, expected: string): never {
    const cell = this.#cell(column);
    this.#fail(
      `column ${quote(column.heading)} is ${cell ? quote(cell) : "empty"}; expected ${expected}`,
    );
  }

  #fail(message: string): never {
    throw new TouchtraceError(message, { ...this.#place });
  }

  #warn(message: string): void {
    this.#context.warn(placed(message, { file: this.#place.file }));
  }
}
