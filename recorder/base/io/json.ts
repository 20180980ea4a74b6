import { messageOf, type Place, TouchtraceError } from "../error.ts";
import { parseKeepingDigits, stringifyKeepingDigits } from "./long_integers.ts";

/** What `JSON.stringify` leaves raw but a terminal obeys: DEL, C1, line and direction controls. */
const RAW_CONTROLS = /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g;

/** JSON that is safe to print in a terminal. */
export function toJson(value: unknown, indent?: number): string {
  try {
    return stringifyKeepingDigits(value, indent).replace(RAW_CONTROLS, escapeUnit);
  } catch (error) {
    // JSON.parse reads any depth, so an unknown field can hold more than can be written back.
    if (!(error instanceof RangeError)) throw error;
    throw new TouchtraceError("the input holds a value too deeply nested or too large to write");
  }
}

/** One UTF-16 unit as `\uXXXX`. */
export function escapeUnit(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Parses JSON that starts at `place`; a syntax error names its line and column. */
export function parseJson(text: string, place: Place): unknown {
  try {
    return parseKeepingDigits(text);
  } catch (error) {
    const message = messageOf(error);
    const found = /(?: in JSON)? at position (\d+)/.exec(message);
    if (!found) throw new TouchtraceError(`not valid JSON: ${message}`, place);
    const before = text.slice(0, Number(found[1])).split("\n");
    const [line, column] = [before.length, before.at(-1)!.length + 1];
    throw new TouchtraceError(
      `not valid JSON at column ${column}: ${message.slice(0, found.index)}`,
      { file: place.file, line: (place.line ?? 1) + line - 1 },
    );
  }
}

/** Whether text is the beginning of a JSON object that stops short, rather than a wrong one. */
export function isCutOffObject(text: string): boolean {
  if (!text.startsWith("{")) return false;
  try {
    JSON.parse(text);
    return false;
  } catch (error) {
    const message = messageOf(error);
    return message.startsWith("Unexpected end") ||
      Number(/at position (\d+)/.exec(message)?.[1]) >= text.length;
  }
}
