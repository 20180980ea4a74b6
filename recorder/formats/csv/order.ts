import type { Row } from "./row_reader.ts";

/** A logger that hands over each finger's samples in turn steps back by a frame or two. */
export const COALESCING_MS = 50;

/** Whether the rows run from the latest to the earliest. */
export function isNewestFirst(rows: readonly Row[]): boolean {
  return rows.length > 1 && rows[0].sample.t > rows.at(-1)!.sample.t &&
    rows[0].sample.phase !== "down" &&
    rows.every(({ sample }, index) => index === 0 || sample.t <= rows[index - 1].sample.t);
}

/** Whether time steps back only from one finger's rows to another's. */
export function isGroupedByFinger(rows: readonly Row[]): boolean {
  const latestMs = new Map<number, number>();
  let previousMs = -Infinity;
  let stepsBack = false;
  for (const { sample: { id, t } } of rows) {
    if (t < (latestMs.get(id) ?? t)) return false;
    stepsBack ||= t < previousMs - COALESCING_MS;
    latestMs.set(id, previousMs = t);
  }
  return stepsBack;
}
