import type { Place } from "../base/error.ts";
import { countWhile } from "../base/sorted.ts";
import { MAX_COLUMN_SPAN, MAX_ROW_SPAN, MAX_SPANNED_COLUMNS } from "./limits.ts";
import { CELL_ROLES, TABLE_ROLES } from "./roles.ts";
import { nodeInWords, SceneError, type SceneFault } from "./scene_error.ts";
import type { SceneNode } from "./schema.ts";

/** What a grid needs of a node, whether it comes from a file or from a buffer. */
export interface GridNode<N> extends Pick<SceneNode, "role" | "id" | "name" | "cell"> {
  children?: readonly (N | string)[];
}

/** A table's two directions, each named for the number that changes along it. */
export type Axis = "row" | "column";

/** A cell with the first and the last row and column that it covers. */
export interface PlacedCell<N> {
  node: N;
  row: readonly [first: number, last: number];
  column: readonly [first: number, last: number];
}

/** Where each cell of one table is. Missing rows and cells take no memory. */
export class TableGrid<N extends GridNode<N>> {
  /** In reading order. */
  readonly cells = new Map<N, PlacedCell<N>>();
  /** The last row and the last column. */
  readonly size: Record<Axis, number> = { row: 0, column: 0 };
  /** The cells that cover each column, from the top. */
  readonly columns = new Map<number, PlacedCell<N>[]>();
  readonly #table: N;
  readonly #place: Place | undefined;
  #spannedColumns = 0;

  /** A cell that does not say where it is takes the next free place in its row, as in HTML. */
  constructor(table: N, place?: Place) {
    this.#table = table;
    this.#place = place;
    let row = 0;
    for (const cells of rowsOf(table)) {
      row = cells.find(({ cell }) => cell?.row)?.cell?.row ?? row + 1;
      let column = 1;
      for (const node of cells) {
        const { cell } = node;
        if (cell?.row && cell.row !== row) [row, column] = [cell.row, 1];
        for (let taken; !cell?.column && (taken = this.cellAt({ row, column }));) {
          column = taken.column[1] + 1;
        }
        column = this.#add(node, { row, column: cell?.column ?? column }).column[1] + 1;
      }
    }
  }

  /** The cell that covers a place. */
  cellAt({ row, column }: Record<Axis, number>): PlacedCell<N> | undefined {
    const cells = this.columns.get(column) ?? [];
    const cell = cells[countAbove(cells, row)];
    return cell && cell.row[0] <= row ? cell : undefined;
  }

  #add(node: N, { row, column }: Record<Axis, number>): PlacedCell<N> {
    const { rowSpan = 1, columnSpan = 1 } = node.cell ?? {};
    this.#checkSpans(node, { row: rowSpan, column: columnSpan });
    const placed: PlacedCell<N> = {
      node,
      row: [row, row + rowSpan - 1],
      column: [column, column + columnSpan - 1],
    };
    for (let step = 0; step < columnSpan; step++) {
      const cells = this.columns.get(column + step) ?? [];
      const index = countAbove(cells, row);
      const other = cells[index];
      if (other && other.row[0] <= placed.row[1]) {
        this.#fail(
          "overlapping-cells",
          `overlapping cells: ${cellInWords(other)} and ${cellInWords(placed)} both cover ` +
            `row ${Math.max(row, other.row[0])}, column ${column + step}`,
        );
      }
      cells.splice(index, 0, placed);
      this.columns.set(column + step, cells);
    }
    this.size.row = Math.max(this.size.row, placed.row[1]);
    this.size.column = Math.max(this.size.column, placed.column[1]);
    this.cells.set(node, placed);
    return placed;
  }

  #checkSpans(node: N, spans: Record<Axis, number>): void {
    for (const [axis, limit] of [["row", MAX_ROW_SPAN], ["column", MAX_COLUMN_SPAN]] as const) {
      if (spans[axis] <= limit) continue;
      const fact = `${nodeInWords(node)} spans ${spans[axis]} ${axis}s`;
      this.#fail("span-too-large", `${fact}; the limit is ${limit}`);
    }
    this.#spannedColumns += spans.column - 1;
    if (this.#spannedColumns > MAX_SPANNED_COLUMNS) {
      this.#fail("span-too-large", `its cells span over ${MAX_SPANNED_COLUMNS} columns in all`);
    }
  }

  #fail(fault: SceneFault, message: string): never {
    throw new SceneError(fault, `${nodeInWords(this.#table)}: ${message}`, this.#place);
  }
}

/** How many of a column's cells end above a row. */
export function countAbove(cells: readonly PlacedCell<unknown>[], row: number): number {
  return countWhile(cells, (cell) => cell.row[1] < row);
}

/** The cells of each row. Cells outside any row make one of their own; inner tables do not count. */
function rowsOf<N extends GridNode<N>>(table: N): N[][] {
  const rows: N[][] = [[]];
  const pending = table.children?.toReversed() ?? [];
  for (let node; (node = pending.pop()) !== undefined;) {
    if (typeof node === "string") continue;
    if (node.cell || CELL_ROLES.includes(node.role)) rows.at(-1)!.push(node);
    else if (!TABLE_ROLES.includes(node.role)) {
      if (node.role === "row") rows.push([]);
      for (const child of node.children?.toReversed() ?? []) pending.push(child);
    }
  }
  return rows[0].length > 0 ? rows : rows.slice(1);
}

function cellInWords<N extends GridNode<N>>({ node, row, column }: PlacedCell<N>): string {
  return `${nodeInWords(node)} at row ${row[0]}, column ${column[0]}`;
}
