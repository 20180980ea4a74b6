import { clamp } from "../../../recorder/base/numbers.ts";
import { countWhile } from "../../../recorder/base/sorted.ts";
import type { SceneRect } from "../../../recorder/scene/schema.ts";
import type { Point } from "../../dispatch/plugins/text_range.ts";
import type { Span } from "../buffer/buffer_node.ts";
import type { TextBox } from "../buffer/rendering.ts";
import type { VirtualBuffer } from "../buffer/virtual_buffer.ts";
import { TextUnits } from "./text_units.ts";

interface Row {
  /** Where each character starts. */
  offsets: number[];
  rightToLeft: boolean;
}

const STARTS_RIGHT_TO_LEFT =
  /^\P{L}*[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;

/**
 * Turns points into offsets and back. A scene has a box for each run of text, not each character,
 * so a box is shared evenly: its height among its paragraphs, and its width among their characters.
 */
export class TextGeometry {
  readonly #buffer: VirtualBuffer;
  readonly #rows = new Map<TextBox, Row[]>();

  constructor(buffer: VirtualBuffer) {
    this.#buffer = buffer;
  }

  /** The character of a span that is nearest to a point, or its first if it has no box. */
  offsetAt(point: Point, { start, end }: Span): number {
    const { boxes } = this.#buffer.rendering;
    let nearest: TextBox | undefined;
    let least = [Infinity, Infinity];
    for (let at = countWhile(boxes, (box) => box.end <= start); boxes[at]?.start < end; at++) {
      const [gapX, gapY] = gapsTo(point, boxes[at].rect);
      if (gapY < least[1] || (gapY === least[1] && gapX < least[0])) {
        [nearest, least] = [boxes[at], [gapX, gapY]];
      }
    }
    return nearest ? this.offsetIn(nearest, point) : start;
  }

  /** The character of one box that is nearest to a point. */
  offsetIn(box: TextBox, point: Point): number {
    const [left, top, width, height] = box.rect;
    const { offsets, rightToLeft } = itemAt(this.#rowsOf(box), (point.y - top) / height);
    const across = (point.x - left) / width;
    return itemAt(offsets, rightToLeft ? 1 - across : across);
  }

  /** The box of the text at an offset, if it has one. */
  boxAt(offset: number): TextBox | undefined {
    const { boxes } = this.#buffer.rendering;
    const box = boxes[countWhile(boxes, ({ end }) => end <= offset)];
    return box?.start <= offset ? box : undefined;
  }

  /** The middle of the character at an offset, if it has a box. */
  pointAt(offset: number): Point | undefined {
    const box = this.boxAt(offset);
    if (!box) return undefined;
    const [left, top, width, height] = box.rect;
    const rows = this.#rowsOf(box);
    const row = countWhile(rows, ({ offsets }) => offsets[0] <= offset) - 1;
    const { offsets, rightToLeft } = rows[row];
    const across = (countWhile(offsets, (start) => start <= offset) - 0.5) / offsets.length;
    return {
      x: left + width * (rightToLeft ? 1 - across : across),
      y: top + height * (row + 0.5) / rows.length,
    };
  }

  #rowsOf(box: TextBox): Row[] {
    const known = this.#rows.get(box);
    if (known) return known;
    const units = this.#buffer.index(TextUnits);
    const rows = Array.from(units.within("paragraph", box), (row) => ({
      offsets: units.startsWithin("character", row),
      rightToLeft: STARTS_RIGHT_TO_LEFT.test(this.#buffer.text.slice(row.start, row.end)),
    }));
    this.#rows.set(box, rows);
    return rows;
  }
}

function itemAt<T>(items: readonly T[], share: number): T {
  return items[clamp(Math.floor(share * items.length), [0, items.length - 1])];
}

/** How far a point is from a box along each axis. The right and bottom edges are outside it. */
function gapsTo({ x, y }: Point, [left, top, width, height]: Readonly<SceneRect>): number[] {
  const gap = (at: number, size: number): number => at < 0 ? -at : at < size ? 0 : at - size + 1;
  return [gap(x - left, width), gap(y - top, height)];
}
