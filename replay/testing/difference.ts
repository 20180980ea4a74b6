import { diffArrays } from "diff";
import { shortened } from "../../recorder/base/error.ts";
import { toJson } from "../../recorder/base/io/json.ts";
import type { ReplayEvent } from "../events.ts";
import { type Expected, meets } from "./expectation.ts";

const CONTEXT_LINES = 2;
const MAX_LINES = 200;
const MAX_LINE_CHARACTERS = 2000;

/** Past this many changes, aligning the two lists costs more than it tells. */
const MAX_EDITS = 2000;

/** How a replay differs from its expectation. */
export interface Difference {
  /** The first difference, in a sentence. */
  message: string;
  /** Lines that start with `-` (expected), `+` (got), a space (both) or `@` (a skip). */
  diff: string[];
}

interface Row {
  mark: "-" | "+" | " ";
  event: object;
}

/** Compares two lists that are known to differ. */
export function differenceOf(actual: readonly ReplayEvent[], expected: Expected[]): Difference {
  let same = 0;
  while (same < expected.length && meets(actual[same], expected[same])) same++;
  const changes = diffArrays<object>(expected, [...actual], {
    comparator: (wanted, got) => meets(got, wanted),
    maxEditLength: MAX_EDITS,
  }) ?? [
    { value: actual.slice(0, same), added: false, removed: false },
    { value: expected.slice(same, same + MAX_LINES / 4), added: false, removed: true },
    { value: actual.slice(same, same + MAX_LINES / 4), added: true, removed: false },
  ];
  const rows = changes.flatMap(({ value, added, removed }) =>
    value.map((event): Row => ({ mark: added ? "+" : removed ? "-" : " ", event }))
  );
  const message = `event ${same + 1}: ${
    describe(actual[same] && { ...actual[same] }, expected[same])
  }`;
  return { message: clipped(message), diff: withContext(rows).map(clipped) };
}

function clipped(text: string): string {
  return shortened(text, MAX_LINE_CHARACTERS);
}

function describe(actual: Expected | undefined, expected: Expected | undefined): string {
  if (!actual || !expected || actual.type !== expected.type) {
    return `expected ${summary(expected)}, got ${summary(actual)}`;
  }
  // When a gesture's name changes so do several fields that follow from it.
  const differing = Object.keys(expected).filter((key) => !meets(actual[key], expected[key]));
  return (differing.includes("id") ? ["id"] : differing)
    .map((key) => `expected ${key} ${toJson(expected[key])}, got ${toJson(actual[key] ?? null)}`)
    .join("; ");
}

function summary(event: Expected | undefined): string {
  if (!event) return "nothing more";
  const subject = event.id ?? event.script ?? event.text;
  return subject === undefined ? String(event.type) : `${event.type} ${toJson(subject)}`;
}

function withContext(rows: Row[]): string[] {
  const lines: string[] = [];
  let skipped = 0;
  for (const [index, { mark, event }] of rows.entries()) {
    const nearby = rows.slice(Math.max(0, index - CONTEXT_LINES), index + CONTEXT_LINES + 1);
    if (nearby.every((row) => row.mark === " ")) {
      skipped++;
      continue;
    }
    if (lines.length >= MAX_LINES) return [...lines, "@ and more"];
    if (skipped > 0) lines.push(`@ ${skipped} the same`);
    skipped = 0;
    lines.push(`${mark} ${toJson(event)}`);
  }
  return lines;
}
