import { z } from "zod";
import { TouchtraceError } from "../../recorder/base/error.ts";
import { parseJson, toJson } from "../../recorder/base/io/json.ts";
import { readLines } from "../../recorder/base/io/lines.ts";
import { readLimited } from "../../recorder/base/io/text_file.ts";
import { validate } from "../../recorder/base/validate.ts";
import type { ReplayEvent } from "../events.ts";

/** A line of an expectation: any of an event's fields, and always its type. */
export type Expected = Record<string, unknown>;

const expectedSchema = z.object({ type: z.string() });

/** Events as an expectation file holds them, and as `replay --json` prints them. */
export function formatExpectation(events: readonly ReplayEvent[]): string {
  return events.map((event) => `${toJson(event)}\n`).join("");
}

/** Which of an expectation's lines to read. */
export interface ExpectationOptions {
  isCompared(type: string): boolean;
  /** Reading stops at this many, so that a huge file takes no more memory than the replay. */
  most: number;
}

/** An expectation's lines. */
export async function readExpectation(
  file: string,
  { isCompared, most }: ExpectationOptions,
): Promise<Expected[]> {
  const expected: Expected[] = [];
  const warn = (message: string): never => {
    throw new TouchtraceError(message);
  };
  for await (const { lines, firstNumber } of readLines(file, { name: file, warn })) {
    for (let index = 0; index < lines.length; index++) {
      if (!lines[index].trim()) continue;
      const place = { file, line: firstNumber + index };
      const value = parseJson(lines[index], place);
      if (!isCompared(validate(expectedSchema, value, place).type)) continue;
      if (expected.push(value as Expected) === most) return expected;
    }
  }
  return expected;
}

/** Whether a file holds just what `--update` would write, which is quicker to see than to parse it. */
export function isUpToDate(file: string, events: readonly ReplayEvent[]): boolean {
  const text = formatExpectation(events);
  try {
    // No UTF-16 unit takes more than three bytes.
    return new TextDecoder().decode(readLimited(file, text.length * 3)) === text;
  } catch (error) {
    if (error instanceof TouchtraceError) return false;
    throw error;
  }
}

/**
 * Whether an event has every field that is expected. Others are passed over, so that a line can be
 * cut down to what matters, and a field added by a later release fails no stored case.
 */
export function meets(actual: unknown, expected: unknown): boolean {
  if (typeof expected !== "object" || typeof actual !== "object" || !expected || !actual) {
    return actual === expected;
  }
  if (Array.isArray(expected) && expected.length !== (actual as unknown[]).length) return false;
  return Object.entries(expected).every(([key, value]) => meets(Reflect.get(actual, key), value));
}
