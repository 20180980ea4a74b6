import type { ValueOf } from "../struct.ts";
import type { RECT } from "./bindings/structs.ts";

/** A place, in pixels. */
export interface Point {
  x: number;
  y: number;
}

/** An area, in pixels. */
export interface Rect extends Point {
  width: number;
  height: number;
}

/** The edges by which Windows gives an area. */
export type Edges = ValueOf<typeof RECT>;

export function rectOf({ left, top, right, bottom }: Edges): Rect {
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** In whole pixels. */
export function edgesOf({ x, y, width, height }: Rect): Edges {
  const [left, top] = [Math.round(x), Math.round(y)];
  return { left, top, right: left + Math.round(width), bottom: top + Math.round(height) };
}

export function contains(rect: Rect, { x, y }: Point): boolean {
  return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
}

/** The smallest area that holds them all. */
export function union(rects: readonly Rect[]): Rect {
  return rectOf({
    left: Math.min(...rects.map(({ x }) => x)),
    top: Math.min(...rects.map(({ y }) => y)),
    right: Math.max(...rects.map(({ x, width }) => x + width)),
    bottom: Math.max(...rects.map(({ y, height }) => y + height)),
  });
}
