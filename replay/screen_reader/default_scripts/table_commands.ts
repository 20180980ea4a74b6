import type { Axis } from "../../../recorder/scene/table_grid.ts";
import type { Screen } from "../screen.ts";
import { phrase } from "../speech/object_words.ts";
import { isTable, type Movement, type TablePlace, Tables } from "../table.ts";
import type { CommandGroup, SceneCommand } from "./scene_command.ts";

/** The twelve commands of NVDA's table navigation. */
export const TABLE_COMMANDS: CommandGroup = {
  category: "Tables",
  commands: {
    nextRow: move("next", "row", "downArrow"),
    previousRow: move("previous", "row", "upArrow"),
    nextColumn: move("next", "column", "rightArrow"),
    previousColumn: move("previous", "column", "leftArrow"),
    firstRow: move("first", "row", "pageUp"),
    lastRow: move("last", "row", "pageDown"),
    firstColumn: move("first", "column", "home"),
    lastColumn: move("last", "column", "end"),
    sayAllRow: inTable({
      description: "Reads the row from this cell to the last, and moves there",
      keys: "NVDA+control+alt+rightArrow",
      run: (screen, place) => screen.cursor.moveToCell(readOn(screen, place, "column")),
    }),
    sayAllColumn: inTable({
      description: "Reads the column from this cell to the last, and moves there",
      keys: "NVDA+control+alt+downArrow",
      run: (screen, place) => screen.cursor.moveToCell(readOn(screen, place, "row")),
    }),
    speakRow: inTable({
      description: "Reads the whole row without moving",
      keys: "NVDA+control+alt+leftArrow",
      run: (screen, place) => readOn(screen, place.table.move(place, "column", "first")!, "column"),
    }),
    speakColumn: inTable({
      description: "Reads the whole column without moving",
      keys: "NVDA+control+alt+upArrow",
      run: (screen, place) => readOn(screen, place.table.move(place, "row", "first")!, "row"),
    }),
  },
};

function move(movement: Movement, axis: Axis, key: string): SceneCommand {
  return inTable({
    description: `Moves to the ${movement} table ${axis}`,
    keys: `control+alt+${key}`,
    run(screen, from): void {
      const to = from.table.move(from, axis, movement);
      if (!to) return screen.speak("edge of table");
      screen.cursor.moveToCell(to);
      sayCell(screen, to, { axis, from });
    },
  });
}

function inTable(
  { description, keys, run }: {
    description: string;
    keys: string;
    run(screen: Screen, place: TablePlace): unknown;
  },
): SceneCommand {
  return {
    description,
    gestures: [`kb:${keys}`],
    runsInFocusMode: true,
    run(screen): void {
      const place = placeOfCursor(screen);
      if (place) run(screen, place);
      else screen.speak("not in a table cell");
    },
  };
}

/** On a table itself, on its caption, or on what starts with it, the first cell counts. */
function placeOfCursor({ cursor, buffer }: Screen): TablePlace | undefined {
  const place = cursor.tablePlace;
  const table = cursor.node.closest(isTable) ?? buffer.nodeAt(cursor.offset).closest(isTable);
  if (!table || (place && table.contains(place.cell.node))) return place;
  const tables = buffer.index(Tables);
  const [first] = tables.of(table).cells.keys();
  return first ? tables.placeOf(first) : place;
}

/** Says each cell from a place to the edge, and returns the last. */
function readOn(screen: Screen, start: TablePlace, axis: Axis): TablePlace {
  sayCell(screen, start, { axis, from: start });
  let from = start;
  for (let to; (to = from.table.move(from, axis, "next")); from = to) {
    sayCell(screen, to, { axis, from });
  }
  return from;
}

/** The header and number along the move, the span across it if that has changed, and the content. */
function sayCell(
  { words, output }: Screen,
  place: TablePlace,
  { axis, from }: { axis: Axis; from: TablePlace },
): void {
  const { node } = place.cell;
  const axes = (["row", "column"] as const).filter((each) =>
    each === axis || place.cell[each].some((number, end) => number !== from.cell[each][end])
  );
  const coordinates = axes.map((each) => words.coordinate(place, each));
  output.speak(phrase(coordinates, words.text(node, { inside: node })));
}
