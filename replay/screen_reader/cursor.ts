import { clamp } from "../../recorder/base/numbers.ts";
import type { BufferNode, Span } from "./buffer/buffer_node.ts";
import { survivorOf, type VirtualBuffer } from "./buffer/virtual_buffer.ts";
import { listItemAround, Outline } from "./outline.ts";
import { type TablePlace, Tables } from "./table.ts";
import { BufferRange } from "./text/buffer_range.ts";
import { TextUnits } from "./text/text_units.ts";

/** How far text review may go: through the navigator object, or through everything. */
export const REVIEW_MODES = ["object", "document"] as const;

/** What a cursor needs of the screen that it is on. */
export interface CursorHost {
  /** The part of the scene that the cursor is held in. */
  reach(): BufferNode;
  onMove(): void;
}

/** The navigator object, the review position and the caret, which here are one. */
export class Cursor {
  reviewMode: typeof REVIEW_MODES[number] = "document";
  /** What the cursor was on has gone, from just after this stop. Any move ends that. */
  gapAfter: BufferNode | undefined;
  readonly #buffer: VirtualBuffer;
  readonly #host: CursorHost | undefined;
  #object: BufferNode;
  #offset = 0;
  /** The end of the selection that stays still; the same as the offset if nothing is selected. */
  #fixedEnd = 0;
  #tablePlace: TablePlace | undefined;

  constructor(buffer: VirtualBuffer, host?: CursorHost) {
    this.#buffer = buffer;
    this.#host = host;
    this.#object = buffer.root;
  }

  get object(): BufferNode {
    return this.#object;
  }

  /** The start of a character, or while text is selected, perhaps the end of the last. */
  get offset(): number {
    return this.#offset;
  }

  /** An offset in the character that the cursor is on, which at the very end is the last. */
  get character(): number {
    return this.#within(this.#offset);
  }

  get selection(): Span {
    const ends = [this.#offset, this.#fixedEnd];
    return { start: Math.min(...ends), end: Math.max(...ends) };
  }

  /** A modal dialog while one is open, and otherwise the root. */
  get reach(): BufferNode {
    return this.#host?.reach() ?? this.#buffer.root;
  }

  /** The text that review may move through. */
  get reviewed(): Span {
    return this.reviewMode === "object" ? this.#object : this.reach;
  }

  /** The node from which a search starts. */
  get node(): BufferNode {
    const object = this.#object;
    const isOnBullet = this.#offset < object.start && listItemAround(object) !== undefined;
    return this.#offset > object.start || isOnBullet ? this.#buffer.nodeAt(this.character) : object;
  }

  /** The cell that the cursor is in, with the row and column by which table commands entered it. */
  get tablePlace(): TablePlace | undefined {
    if (this.#tablePlace) return this.#tablePlace;
    const tables = this.#buffer.index(Tables);
    for (const node of this.node.lineage()) {
      const place = tables.placeOf(node);
      if (place) return place;
    }
    return undefined;
  }

  moveToObject(node: BufferNode, offset: number = node.start): void {
    this.#object = node;
    this.#offset = this.#fixedEnd = this.#buffer.index(TextUnits).at("character", offset).start;
    this.#tablePlace = this.gapAfter = undefined;
    this.#host?.onMove();
  }

  /** Brings the cursor into a modal dialog that has opened without it. */
  confine(): void {
    const { reach } = this;
    if (!reach.contains(this.#object)) this.moveToObject(reach);
  }

  moveToOffset(wanted: number): void {
    const offset = this.#within(wanted);
    const stop = this.#buffer.index(Outline).stopOf(this.#buffer.nodeAt(offset));
    this.moveToObject(stop, offset);
  }

  /** As `moveToOffset`, but while one object is being reviewed, it stays the navigator object. */
  review(offset: number): void {
    if (this.reviewMode === "object") this.moveToObject(this.#object, offset);
    else this.moveToOffset(offset);
  }

  moveToCell(place: TablePlace): void {
    const { node } = place.cell;
    this.moveToObject(node);
    this.#tablePlace = place;
  }

  /** Moves the cursor's end of the selection. The other end stays where it was unless given. */
  selectTo(offset: number, fixedEnd: number = this.#fixedEnd): void {
    this.moveToOffset(offset);
    if (offset !== fixedEnd) [this.#offset, this.#fixedEnd] = [offset, fixedEnd];
  }

  /** Keeps the cursor, and the selection, with their text and their object through a change. */
  keepPlace(change: () => void): void {
    const buffer = this.#buffer;
    const selection = new BufferRange(buffer, this.selection).bookmark();
    const isAtEnd = this.#offset > this.#fixedEnd;
    const wasAtStart = this.#offset === this.#object.start && this.#offset === this.#fixedEnd;
    const before = this.#tablePlace;
    const { gapAfter } = this;
    change();
    const { start, end } = selection();
    const object = survivorOf(this.#object);
    if (start < end) this.selectTo(isAtEnd ? end : start, isAtEnd ? start : end);
    else if (!object || object.start === object.end) this.moveToOffset(start);
    else if (wasAtStart) this.moveToObject(object);
    else this.moveToObject(object, clamp(start, [object.start, object.end - 1]));
    this.gapAfter = gapAfter && survivorOf(gapAfter);
    this.confine();

    const place = before && this.tablePlace;
    if (place && place.table.cellAt(before) === place.cell) {
      this.#tablePlace = { ...place, row: before.row, column: before.column };
    }
  }

  /** A selection may end where a modal dialog does, and what starts there is out of reach. */
  #within(offset: number): number {
    return offset > 0 && offset === this.reach.end ? offset - 1 : offset;
  }
}
