import { round } from "../../base/numbers.ts";
import type { Column } from "./header_row.ts";

const MS_PER_UNIT: Record<string, number> = { s: 1000, ms: 1, us: 1e-3, ns: 1e-6 };

/** Unix time in seconds has been above this since 2001, and stays under 100 times it. */
const UNIX_SECONDS = 1e9;

const DAY_MS = 86_400_000;

const DATE_TIME =
  /^(?:(\d{4}-\d\d-\d\d)[T ])?(\d\d?):(\d\d):(\d\d(?:[.,]\d+)?)\s*(?:Z|UTC|([-+]\d\d:?\d\d))?$/i;

/** Turns a time column into milliseconds. Dates and Unix times count from the first row. */
export class CsvClock {
  readonly #column: Column;
  readonly #onGuess: (message: string) => void;
  #start: { origin: number; msPerUnit: number } | undefined;
  #startDateMs: number | undefined;
  #startOfDayMs: number | undefined;
  #latestMs = 0;

  constructor(column: Column, onGuess: (message: string) => void) {
    this.#column = column;
    this.#onGuess = onGuess;
  }

  fromNumber(value: number): number {
    const { origin, msPerUnit } = this.#start ??= this.#startAt(value);
    return toTheMicrosecond((value - origin) * msPerUnit);
  }

  /** Reads `2026-01-31 14:05:09.250` or `14:05:09.250`; anything else gives `NaN`. */
  fromDate(cell: string): number {
    const found = DATE_TIME.exec(cell);
    if (!found) return NaN;
    const [, date, , , , zone = "Z"] = found;
    const dateMs = Date.parse(`${date ?? "1970-01-01"}T00:00:00${zone}`);
    const [hours, minutes, seconds] = found.slice(2, 5).map((part) =>
      Number(part.replace(",", "."))
    );
    const ofDayMs = ((hours * 60 + minutes) * 60 + seconds) * 1000;
    const days = dateMs - (this.#startDateMs ??= dateMs);
    const sinceMs = days + (ofDayMs - (this.#startOfDayMs ??= ofDayMs));
    // With no date, a step back of over half a day is midnight passing.
    const midnights = date ? 0 : Math.max(0, Math.round((this.#latestMs - sinceMs) / DAY_MS));
    return this.#latestMs = toTheMicrosecond(sinceMs + midnights * DAY_MS);
  }

  #startAt(first: number): { origin: number; msPerUnit: number } {
    const { heading, unit } = this.#column;
    // A plain t is a trace's own, and stays as it is.
    if (heading.toLowerCase() === "t") return { origin: 0, msPerUnit: 1 };
    const origin = first >= UNIX_SECONDS ? first : 0;
    if (unit) return { origin, msPerUnit: MS_PER_UNIT[unit] };
    const [guess, msPerUnit] = Object.entries(MS_PER_UNIT).find(([, ms]) => {
      const seconds = first * ms / 1000;
      return seconds >= UNIX_SECONDS && seconds < 100 * UNIX_SECONDS;
    }) ?? ["ms", 1];
    this.#onGuess(
      `the time column names no unit and is read as ${guess}; ` +
        "a heading such as time_s, time_ms or time_us overrides it",
    );
    return { origin, msPerUnit };
  }
}

function toTheMicrosecond(timeMs: number): number {
  return round(timeMs, 3);
}
