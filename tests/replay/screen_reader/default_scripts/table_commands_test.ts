import { deepEqual, equal } from "node:assert/strict";
import * as fc from "fast-check";
import type { SceneNode } from "../../../../recorder/scene/schema.ts";
import { holds } from "../../../support/property.ts";
import { heard, ORDER, sceneOf, tableOf } from "../scenes.ts";

function keys(names: string) {
  return names.split(" ").map((name) => `kb:control+alt+${name}`).join(" ");
}

function cell(name: string, place: SceneNode["cell"], role = "cell"): SceneNode {
  return { role, name, cell: place };
}

Deno.test("a tap places the table commands, which say the header and the edge", () => {
  const moves = keys("rightArrow rightArrow pageDown home upArrow pageUp upArrow end leftArrow");
  deepEqual(heard(ORDER, ["ts:tap@300,400", moves]), [
    "250 g, cell, Tea, row 2, Size, column 2",
    "Price, column 3, £4",
    "edge of table",
    "Honey, row 4, £6",
    "Item, column 1, Honey",
    "row 3, Cups",
    "row 1, Item",
    "edge of table",
    "column 3, Price",
    "column 2, Size",
  ]);
});

Deno.test("the true column is kept through a merged cell, until the cursor is moved another way", () => {
  deepEqual(heard(ORDER, ["ts:tap@500,400", keys("downArrow downArrow")]).slice(1), [
    "Cups, row 3, Price, column 2 through 3, Sold out",
    "Honey, row 4, Price, column 3, £6",
  ]);
  equal(
    heard(ORDER, ["ts:tap@500,400", keys("downArrow"), "kb:numpad3", keys("downArrow")]).at(-1),
    "Honey, row 4, Size, column 2, 340 g",
  );
});

Deno.test("rows and columns are read on from the cursor, or whole without moving it", () => {
  const read = (key: string) =>
    heard(ORDER, `ts:tap@300,400 kb:NVDA+control+alt+${key} kb:numpad8`).slice(1);
  const row = ["Item, column 1, Tea", "Size, column 2, 250 g", "Price, column 3, £4"];
  const column = [
    "row 1, Size",
    "Tea, row 2, 250 g",
    "Cups, row 3, Size, column 2 through 3, Sold out",
    "Honey, row 4, Size, column 2, 340 g",
  ];
  deepEqual(read("rightArrow"), [...row.slice(1), "£4"]);
  deepEqual(read("leftArrow"), [...row, "250 g"]);
  deepEqual(read("downArrow"), [...column.slice(1), "340 g"]);
  deepEqual(read("upArrow"), [...column, "250 g"]);
});

Deno.test("outside a table they say so, and on a table they start from its first cell", () => {
  deepEqual(heard(ORDER, `${keys("end")} kb:t ${keys("downArrow")}`), [
    "not in a table cell",
    "Items, table, 4 rows, 3 columns",
    "row 2, Tea",
  ]);
  deepEqual(heard(sceneOf(tableOf(["a", ""])), keys("rightArrow")), ["column 2, blank"]);
});

Deno.test("a cell that holds a table is passed through, and the inner table has its own edges", () => {
  const scene = sceneOf(tableOf(["a", { role: "cell", children: [tableOf(["x", "y"])] }, "b"]));
  deepEqual(heard(scene, keys("rightArrow rightArrow")), [
    "column 2, table, 1 row, 2 columns, x, y",
    "column 3, b",
  ]);
  deepEqual(heard(scene, `kb:t kb:t ${keys("rightArrow rightArrow")}`).slice(2), [
    "column 2, y",
    "edge of table",
  ]);
});

Deno.test("stacked headers are all said, and a later header row takes over", () => {
  const header = (name: string, columnSpan = 1) => cell(name, { columnSpan }, "columnheader");
  const scene = sceneOf(tableOf(
    [header("2025", 2)],
    [header("May"), header("June")],
    ["1", "2"],
    [header("July"), header("August")],
    ["3", "4"],
  ));
  const said = heard(scene, keys("downArrow downArrow rightArrow pageDown leftArrow"));
  deepEqual([said[2], said[4]], ["2025, June, column 2, 2", "July, column 1, 3"]);
});

Deno.test("a title across a section is said after the column's own header", () => {
  const header = (name: string, columnSpan = 1) => cell(name, { columnSpan }, "columnheader");
  const scene = sceneOf(
    tableOf([header("Name"), header("Mark")], ["Bo", "9"], [header("Juniors", 2)], ["Cy", "4"]),
  );
  equal(heard(scene, keys("pageDown rightArrow")).at(-1), "Mark, Juniors, column 2, 4");
});

Deno.test("cells that are far apart cost nothing for the gap", () => {
  const scene = sceneOf(
    tableOf(["a", cell("b", { column: 9e12 })], [cell("c", { row: 9e12, column: 9e12 })]),
  );
  deepEqual(heard(scene, keys("rightArrow downArrow")), [`column ${9e12}, b`, `row ${9e12}, c`]);
});

Deno.test("moves through merged and missing cells agree with a walk over a full matrix", () => {
  const SIZE = 8;
  const number = fc.integer({ min: 1, max: SIZE - 2 });
  const span = fc.integer({ min: 1, max: 3 });
  const places = fc.record({ row: number, column: number, rowSpan: span, columnSpan: span });
  const MOVES = {
    downArrow: ["row", (line, at) => line.slice(at + 1)],
    upArrow: ["row", (line, at) => line.slice(0, at).reverse()],
    rightArrow: ["column", (line, at) => line.slice(at + 1)],
    leftArrow: ["column", (line, at) => line.slice(0, at).reverse()],
    pageUp: ["row", (line) => line],
    pageDown: ["row", (line) => line.toReversed()],
    home: ["column", (line) => line],
    end: ["column", (line) => line.toReversed()],
  } as Record<string, ["row" | "column", <T>(line: T[], at: number) => T[]]>;
  const walks = fc.array(fc.constantFrom(...Object.keys(MOVES)), {
    minLength: 1,
    maxLength: 12,
    size: "max",
  });

  holds(
    fc.property(
      fc.array(places, { minLength: 1, maxLength: 40, size: "max" }),
      walks,
      (wanted, walk) => {
        const matrix = new Map<string, SceneNode>();
        for (const [index, place] of wanted.entries()) {
          const slots = Array.from(
            { length: place.rowSpan * place.columnSpan },
            (_, at) =>
              `${place.row + at % place.rowSpan} ${place.column + Math.floor(at / place.rowSpan)}`,
          );
          const node = cell(`c${index}`, place);
          if (
            slots.every((slot) => !matrix.has(slot))
          ) slots.forEach((slot) => matrix.set(slot, node));
        }
        const cells = [...new Set(matrix.values())];
        let [now] = cells;
        const at = { row: now.cell!.row!, column: now.cell!.column! };
        const expected = walk.map((key) => {
          const [axis, ahead] = MOVES[key];
          const line = Array.from(
            { length: SIZE + 1 },
            (_, index) =>
              matrix.get(axis === "row" ? `${index} ${at.column}` : `${at.row} ${index}`),
          );
          const next = ahead(line, at[axis]).find((each) =>
            each && (each !== now || !key.endsWith("Arrow"))
          );
          if (!next) {
            return "edge of table";
          }
          [now, at[axis]] = [next, next.cell![axis]!];
          return next.name;
        });
        const said = heard(sceneOf({ role: "table", children: cells }), keys(walk.join(" ")));
        deepEqual(said.map((text) => text.split(", ").at(-1)), expected);
      },
    ),
  );
});
