import type { Dimensions } from "./dimensions.ts";

/** A place, in pixels. */
export interface Point {
  x: number;
  y: number;
}

/** An area, in pixels. */
export interface Rect extends Point, Dimensions {}

/** The point at shares of an area's width and height. */
export function pointIn(rect: Rect, [across, down]: readonly [number, number]): Point {
  return { x: rect.x + across * rect.width, y: rect.y + down * rect.height };
}

/** An area of the given size around a point. */
export function around({ x, y }: Point, { width, height }: Dimensions): Rect {
  return { x: x - width / 2, y: y - height / 2, width, height };
}

/** The length of a vector. `Math.hypot` is several times slower, and rounds by platform. */
export function length(dx: number, dy: number): number {
  return Math.sqrt(dx * dx + dy * dy);
}

/** Pixels between two points. */
export function distanceBetween(from: Point, to: Point): number {
  return length(to.x - from.x, to.y - from.y);
}
