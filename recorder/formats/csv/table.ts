import type { Warn } from "../../base/error.ts";
import { round } from "../../base/numbers.ts";
import type { TouchSample } from "../../trace/events.ts";
import { createHeader } from "../../trace/header.ts";
import type { ReaderContext } from "../reader.ts";
import { NAME_THE_FINGER } from "./column_names.ts";
import { chooseFingerColumn } from "./finger_column.ts";
import type { Column, HeaderRow } from "./header_row.ts";
import { COALESCING_MS, isGroupedByFinger, isNewestFirst } from "./order.ts";
import type { Row, RowReader } from "./row_reader.ts";
import { Units } from "./units.ts";

interface TableOptions {
  header: HeaderRow;
  reader: RowReader;
  context: ReaderContext;
  warn: Warn;
  /** No more rows will follow, so these may be put in order. */
  whole: boolean;
}

/** Makes a trace of rows, on what the first of them show about the rest. */
export class Table {
  begun = false;
  readonly #options: TableOptions;
  readonly #finger: Column | undefined;
  readonly #units: Units;
  readonly #live = new Map<number, TouchSample>();
  #hasTouch: boolean;
  #latestMs = -Infinity;

  constructor(firstRows: readonly Row[], options: TableOptions) {
    const { header, context, warn, whole } = this.#options = options;
    this.#hasTouch = firstRows.some(({ tool }) => tool !== "mouse");
    const rows = firstRows.filter((row) => !this.#isStray(row));
    if (whole && isNewestFirst(rows)) {
      rows.reverse();
      warn("the rows run from the latest time to the earliest, and are read from the bottom up");
    }
    this.#finger = chooseFingerColumn(header, { rows, warn });
    const samples = rows.map(({ sample }) => sample);
    this.#units = new Units(samples, { header, screen: context.screen, warn });
    for (const row of rows) this.#identify(row);
    if (whole && isGroupedByFinger(rows)) {
      rows.sort((a, b) => a.sample.t - b.sample.t);
      warn("the rows are grouped by finger, and are read in order of time");
    }
    // Dates count from the top row, which is no longer the first.
    const startMs = rows[0] === firstRows[0] ? 0 : Math.min(0, rows[0]?.sample.t ?? 0);
    if (startMs) { for (const sample of samples) sample.t = round(sample.t - startMs, 3); }
    for (const row of rows) this.#emit(row);
  }

  add(row: Row): void {
    this.#hasTouch ||= row.tool !== "mouse";
    if (this.#isStray(row)) return;
    this.#identify(row);
    this.#emit(row);
  }

  /** A log of a mouse alone is read as a finger. Beside a finger, the mouse is none. */
  #isStray({ tool }: Row): boolean {
    const stray = tool === "mouse" && this.#hasTouch;
    if (stray) this.#options.warn("left out the rows of a mouse");
    return stray;
  }

  #identify(row: Row): void {
    if (this.#finger) row.sample.id = this.#options.reader.id(row, this.#finger);
  }

  #emit(row: Row): void {
    const { sample, tool } = row;
    const { context, reader, warn } = this.#options;
    const last = this.#live.get(sample.id);
    if (tool !== "touch" && sample.phase === "move" && !last) return;
    this.#units.convert(sample);
    if (Number.isNaN(sample.x)) sample.x = last?.x ?? reader.refuseEmpty(row);
    if (Number.isNaN(sample.y)) sample.y = last?.y ?? reader.refuseEmpty(row);
    if (last && sample.phase === "down" && !this.#finger) {
      warn(`a finger lands while one is down, and no column says which; ${NAME_THE_FINGER}`);
    }
    if (sample.t < this.#latestMs - COALESCING_MS) {
      warn("the time steps back, and the rows are read as they come; sort them by time if need be");
    }
    this.#latestMs = Math.max(this.#latestMs, sample.t);
    if (!this.begun) {
      const screen = this.#units.screen ?? context.screen;
      const surface = screen && { surface: { ...screen } };
      context.begin(createHeader({ source: "csv", streams: ["touch"], ...surface }));
      this.begun = true;
    }
    if (sample.phase === "up" || sample.phase === "cancel") this.#live.delete(sample.id);
    else this.#live.set(sample.id, sample);
    context.emit(sample);
  }
}
