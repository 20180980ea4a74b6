import { distanceBetween, type Point, type Rect } from "../../recorder/base/geometry.ts";

/** One of the two directions. */
export type Axis = "x" | "y";

/** Both. */
export const AXES: readonly Axis[] = ["x", "y"];

/** A stretch of one axis. */
export interface Range {
  fromPx: number;
  toPx: number;
}

/** The other axis. */
export function across(axis: Axis): Axis {
  return axis === "x" ? "y" : "x";
}

/** The stretch of an axis that some points cover. */
export function rangeOf(points: readonly Point[], axis: Axis): Range {
  const values = points.map((point) => point[axis]);
  return { fromPx: Math.min(...values), toPx: Math.max(...values) };
}

/** For each gap that crosses an axis, the strip that it shares with others, and all those gaps. */
export function stripsAcross<Gap extends { from: Point; to: Point }>(
  gaps: readonly Gap[],
  axis: Axis,
): (Range & { axis: Axis; gaps: Gap[] })[] {
  // A gap that runs along a strip does not cross it.
  const crossing = gaps
    .filter(({ from, to }) => Math.abs(from[axis] - to[axis]) >= distanceBetween(from, to) / 3)
    .map((gap) => ({ gap, ...rangeOf([gap.from, gap.to], axis) }));
  // Wherever gaps overlap, the overlap starts where one of them does.
  return crossing.map(({ fromPx }) => {
    const here = crossing.filter((other) => other.fromPx <= fromPx && fromPx < other.toPx);
    const toPx = Math.min(...here.map((other) => other.toPx));
    return { axis, fromPx, toPx, gaps: here.map(({ gap }) => gap) };
  });
}

/** Whether a point is in an area or on its edge. */
export function contains(area: Rect, { x, y }: Point): boolean {
  return x >= area.x && x <= area.x + area.width && y >= area.y && y <= area.y + area.height;
}

/** Where a point is along a line and to the side of it, in pixels from the line's start. */
export function relativeTo(
  { from, to }: { from: Point; to: Point },
  point: Point,
): { along: number; aside: number } {
  const linePx = distanceBetween(from, to) || 1;
  const [unitX, unitY] = [(to.x - from.x) / linePx, (to.y - from.y) / linePx];
  const [dx, dy] = [point.x - from.x, point.y - from.y];
  return { along: dx * unitX + dy * unitY, aside: dy * unitX - dx * unitY };
}
