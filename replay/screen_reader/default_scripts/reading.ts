import type { TextUnit } from "../../dispatch/plugins/text_range.ts";
import { overlap, type Span } from "../buffer/buffer_node.ts";
import type { Screen } from "../screen.ts";
import { BLANK } from "../speech/describer.ts";

/** Says a unit of text in the way that suits its size. */
export function sayUnit({ words, output }: Screen, unit: TextUnit, span: Span): void {
  const way = unit === "character" ? "spelled" : unit === "word" ? "plain" : "text";
  output.speak(words[way](span));
}

/** The unit at the cursor, as far as it lies within some bounds. */
export function unitAtCursor(screen: Screen, unit: TextUnit, bounds: Span = screen.root): Span {
  return overlap(screen.units.at(unit, screen.cursor.offset), bounds);
}

/** Where the unit after or before the cursor's starts, unless that is out of bounds. */
export function neighbour(
  screen: Screen,
  { unit, step, bounds = screen.root }: { unit: TextUnit; step: 1 | -1; bounds?: Span },
): number | undefined {
  const { start, end } = screen.units.at(unit, screen.cursor.offset);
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
