import { countWhile } from "../../recorder/base/sorted.ts";
import { TABLE_ROLES } from "../../recorder/scene/roles.ts";
import {
  type Axis,
  countAbove,
  type PlacedCell,
  TableGrid,
} from "../../recorder/scene/table_grid.ts";
import type { BufferNode } from "./buffer/buffer_node.ts";

/** A cell of a buffer's table. */
export type Cell = PlacedCell<BufferNode>;

/** A place in a table. In a merged cell, the row and the column by which it was entered count. */
export interface TablePlace extends Record<Axis, number> {
  table: Table;
  cell: Cell;
}

/** A move along an axis. */
export type Movement = "next" | "previous" | "first" | "last";

/** The tables of a buffer, each laid out when it is first wanted. */
export class Tables {
  readonly #tables = new Map<BufferNode, Table>();

  of(node: BufferNode): Table {
    if (!this.#tables.has(node)) this.#tables.set(node, new Table(node));
    return this.#tables.get(node)!;
  }

  /** The top left of the cell that a node is, if it is one. */
  placeOf(node: BufferNode): TablePlace | undefined {
    const owner = node.parent?.closest(isTable);
    const table = owner && this.of(owner);
    const cell = table?.cells.get(node);
    return table && cell && { table, cell, row: cell.row[0], column: cell.column[0] };
  }
}

export function isTable({ role }: BufferNode): boolean {
  return TABLE_ROLES.includes(role);
}

/** A grid that can be walked, and that knows its headers. */
export class Table extends TableGrid<BufferNode> {
  readonly #columnNumbers = [...this.columns.keys()].sort((a, b) => a - b);
  readonly #rowHeaderColumns = this.#columnNumbers.filter((column) =>
    this.columns.get(column)!.some(({ node }) => node.role === "rowheader")
  );
  readonly #columnHeaders = new Map(Array.from(
    this.columns,
    ([column, cells]) => [column, cells.filter(({ node }) => node.role === "columnheader")],
  ));

  /** Passes over missing cells, and keeps the place's other number. Gives nothing at the edge. */
  move(from: TablePlace, axis: Axis, movement: Movement): TablePlace | undefined {
    const forward = movement === "next" || movement === "first";
    const [first, last] = from.cell[axis];
    const limit = { next: last + 1, previous: first - 1, first: 1, last: Infinity }[movement];
    const cell = axis === "row"
      ? this.#inColumn(from.column, { limit, forward })
      : this.#inRow(from.row, { limit, forward });
    return cell && { ...from, cell, [axis]: cell[axis][0] };
  }

  /** The headers of a place's row from the left, or the nearest stack of them over its column. */
  headersOf({ cell, row, column }: TablePlace, axis: Axis): Cell[] {
    if (axis === "row") {
      const before = this.#rowHeaderColumns.filter((number) => number < cell.column[0]);
      const cells = before.flatMap((number) => this.cellAt({ row, column: number }) ?? []);
      return [...new Set(cells)].filter(({ node }) => node.role === "rowheader");
    }
    const headers = this.#columnHeaders.get(column)!;
    const follows = (at: number): boolean => headers[at - 1].row[1] + 1 === headers[at].row[0];
    const end = countAbove(headers, cell.row[0]);
    let start = Math.max(0, end - 1);
    while (start > 0 && follows(start)) start--;
    const nearest = headers.slice(start, end);
    if (start === 0) return nearest;
    let topEnd = 1;
    while (follows(topEnd)) topEnd++;
    // A title across a section of the rows does not take the place of the column's own header.
    const isTitle = nearest.every((header) => widthOf(header) > widthOf(headers[topEnd - 1]));
    return isTitle ? [...headers.slice(0, topEnd), ...nearest] : nearest;
  }

  #inColumn(column: number, { limit, forward }: Reach): Cell | undefined {
    const cells = this.columns.get(column)!;
    return cells[
      forward ? countAbove(cells, limit) : countWhile(cells, ({ row }) => row[0] <= limit) - 1
    ];
  }

  #inRow(row: number, { limit, forward }: Reach): Cell | undefined {
    const numbers = this.#columnNumbers;
    let at = forward
      ? countWhile(numbers, (number) => number < limit)
      : countWhile(numbers, (number) => number <= limit) - 1;
    for (; at >= 0 && at < numbers.length; at += forward ? 1 : -1) {
      const cell = this.cellAt({ row, column: numbers[at] });
      if (cell) return cell;
    }
    return undefined;
  }
}

function widthOf({ column: [first, last] }: Cell): number {
  return last - first + 1;
}

/** The first cell from a row or column on, or the last up to it. */
interface Reach {
  limit: number;
  forward: boolean;
}
