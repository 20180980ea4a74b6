import { clamp } from "../../recorder/base/numbers.ts";
import type { Scene, SceneRect } from "../../recorder/scene/schema.ts";
import type { Point } from "../dispatch/plugins/text_range.ts";
import type { BufferNode } from "./buffer/buffer_node.ts";
import type { VirtualBuffer } from "./buffer/virtual_buffer.ts";
import { TextGeometry } from "./text/text_geometry.ts";

type Size = NonNullable<Scene["viewport"]>;

/** Gives the scroll of a still scene's view after each thing that moves it. */
export class Scroller {
  readonly #buffer: VirtualBuffer;
  readonly #view: Size;

  constructor(buffer: VirtualBuffer, view: Size) {
    this.#buffer = buffer;
    this.#view = view;
  }

  /** The least that brings the cursor into view. */
  showing({ object, offset }: { object: BufferNode; offset: number }, scroll: Point): Point {
    const rect = this.#fits(object.rect)
      ? object.rect
      : this.#buffer.index(TextGeometry).boxAt(offset)?.rect;
    // What is parked far to the left, to hide it from sight, cannot be scrolled to.
    if (!rect || object.isFixed || rect[0] + rect[2] <= 0) return scroll;
    const [left, top, width, height] = rect;
    return {
      x: Math.min(left, Math.max(scroll.x, left + width - this.#view.width)),
      y: Math.min(top, Math.max(scroll.y, top + height - this.#view.height)),
    };
  }

  /** The page follows the fingers, as far as its edges. */
  panned(travel: Point, scroll: Point): Point {
    const { width, height } = this.#view;
    const [left, top, wide, high] = this.#buffer.root.rect ?? [0, 0, Infinity, Infinity];
    const along = (from: number, by: number, end: number): number =>
      clamp(from - by, [Math.min(0, from), Math.max(0, from, end)]);
    return {
      x: along(scroll.x, travel.x, left + wide - width),
      y: along(scroll.y, travel.y, top + high - height),
    };
  }

  #fits(rect: Readonly<SceneRect> | undefined): boolean {
    return rect !== undefined && rect[3] <= this.#view.height;
  }
}
