import type { TextUnit } from "../../dispatch/plugins/text_range.ts";
import { type BufferNode, overlap, type Span } from "../buffer/buffer_node.ts";
import type { Screen } from "../screen.ts";
import { BLANK } from "../speech/describer.ts";
import { isTable, Tables } from "../table.ts";

/** The units that the caret moves by, each with its name in NVDA's scripts. */
export const UNIT_NAMES: readonly [unit: TextUnit, name: string][] = [
  ["character", "Character"],
  ["word", "Word"],
  ["line", "Line"],
  ["paragraph", "Paragraph"],
];

/** NVDA's default for a page of a document. */
const PAGE_LINES = 25;

/** Says the unit at the cursor in the way that suits its size. */
export function sayUnit(
  screen: Screen,
  unit: TextUnit,
  { bounds, from }: { bounds?: Span; from?: BufferNode } = {},
): void {
  const span = unitAtCursor(screen, unit, bounds);
  if (unit === "character") screen.speak(screen.words.spelled(span));
  else if (unit === "word") screen.speak(screen.words.plain(span));
  else for (const words of screen.surroundings.text(span, { from })) screen.speak(words);
}

/** Moves the caret, and says the unit that it is then in. */
export function land(screen: Screen, unit: TextUnit, offset: number): void {
  const from = screen.cursor.node;
  screen.cursor.moveToOffset(offset);
  sayUnit(screen, unit, { from });
}

/** With `full`, says a table's first cell, or the first line of any other container. */
export function sayOpening(screen: Screen, node: BufferNode): void {
  if (!screen.isFull || node.kind !== "container" || node.hasStandIn) return;
  const { buffer, units, words } = screen;
  const [cell] = isTable(node) ? buffer.index(Tables).of(node).cells.keys() : [];
  const line = overlap(units.at("line", node.start), node);
  screen.speak(cell ? words.object(cell) : words.text(line, { inside: node }));
}

/** Where the line that is a page after or before the cursor's starts, or else the furthest. */
export function pageAway({ cursor, reach, units }: Screen, step: 1 | -1): number {
  let line = units.at("line", cursor.character);
  for (let moved = 0; moved < PAGE_LINES; moved++) {
    if (step > 0 ? line.end >= reach.end : line.start <= reach.start) break;
    line = units.at("line", step > 0 ? line.end : line.start - 1);
  }
  return Math.max(line.start, reach.start);
}

/** The unit at the cursor, as far as it lies within some bounds. */
export function unitAtCursor(screen: Screen, unit: TextUnit, bounds: Span = screen.reach): Span {
  return overlap(screen.units.at(unit, screen.cursor.character), bounds);
}

/** Where the unit after or before the cursor's starts, unless that is out of bounds. */
export function neighbour(
  screen: Screen,
  { unit, step, bounds = screen.reach }: { unit: TextUnit; step: 1 | -1; bounds?: Span },
): number | undefined {
  const { start, end } = screen.units.at(unit, screen.cursor.character);
  if (step > 0) return end < bounds.end ? end : undefined;
  if (start <= bounds.start) return undefined;
  return Math.max(bounds.start, screen.units.at(unit, start - 1).start);
}

/** Reads a line at a time from the cursor, and gives the start of the last line read. */
export function sayAll(screen: Screen, { end }: Span): number {
  let last = screen.cursor.offset;
  const lines = Array.from(screen.units.within("line", { start: last, end }), (line) => {
    last = line.start;
    return screen.words.text(line);
  }).filter((words) => words !== BLANK);
  for (const words of lines.length > 0 ? lines : [BLANK]) screen.speak(words);
  return last;
}
