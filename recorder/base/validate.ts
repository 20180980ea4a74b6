import type { z } from "zod";
import { type Place, quote, TouchtraceError } from "./error.ts";

/**
 * The fields of a schema for a public interface. `z.object({ … } satisfies FieldsOf<T>)` fails to
 * compile if either has a field that the other lacks. The interface is written out, not inferred, so
 * that an editor can explain each field.
 */
export type FieldsOf<T> = { [Key in keyof Required<T>]: z.ZodType<T[Key]> };

/** Checks outside data against a schema; the error names the place, the field and the value. */
export function validate<T>(schema: z.ZodType<T>, value: unknown, place?: Place): T {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  throw new TouchtraceError(describeIssue(result.error.issues[0]), place);
}

/** One zod issue as a sentence. Parse with `reportInput`, or the value cannot be quoted. */
export function describeIssue(issue: z.core.$ZodIssue): string {
  const field = issue.path
    .map((key, index) => typeof key === "number" ? `[${key}]` : `${index ? "." : ""}${String(key)}`)
    .join("");
  if (issue.code === "unrecognized_keys") {
    return `unknown field ${quote(field ? `${field}.${issue.keys[0]}` : issue.keys[0])}`;
  }
  const subject = field ? `field ${quote(field)}` : "the value";
  const found = issue.input === undefined ? "missing" : quote(issue.input);
  return `${subject} is ${found}; ${expectation(issue)}`;
}

const TYPE_WORDS: Record<string, string> = {
  array: "a list",
  boolean: "true or false",
  int: "a whole number",
  number: "a number",
  object: "an object",
  record: "an object",
  string: "text",
  tuple: "a list",
};

function expectation(issue: z.core.$ZodIssue): string {
  switch (issue.code) {
    case "invalid_type":
      return `expected ${TYPE_WORDS[issue.expected] ?? issue.expected}`;
    case "invalid_value":
      return `expected ${issue.values.length > 1 ? "one of " : ""}${issue.values.join(", ")}`;
    case "too_big":
      return `expected at most ${issue.maximum}${countedIn(issue.origin)}`;
    case "too_small":
      return `expected ${issue.inclusive ? "at least" : "more than"} ${issue.minimum}` +
        countedIn(issue.origin);
    default:
      return issue.message;
  }
}

function countedIn(origin: string): string {
  return origin === "array" ? " items" : origin === "string" ? " characters" : "";
}
