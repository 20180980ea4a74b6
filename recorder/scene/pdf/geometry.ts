import type { SceneRect } from "../schema.ts";

/** A PDF's transform: `x' = ax + cy + e` and `y' = bx + dy + f`, as `[a, b, c, d, e, f]`. */
export type Matrix = readonly number[];

/** A PDF's points are 72 to the inch, and CSS pixels 96. */
export const PX_PER_POINT = 96 / 72;

/** The transform that does `inner` and then `outer`. */
export function compose(outer: Matrix, inner: Matrix): Matrix {
  const [a, b, c, d, e, f] = outer;
  const [x, y] = [
    (at: number): number => a * inner[at] + c * inner[at + 1],
    (at: number): number => b * inner[at] + d * inner[at + 1],
  ];
  return [x(0), y(0), x(2), y(2), x(4) + e, y(4) + f];
}

/** The upright box around a transformed one, which is given by two opposite corners. */
export function boxOf([a, b, c, d, e, f]: Matrix, corners: ArrayLike<number>): SceneRect {
  const [x0, y0, x1, y1] = Array.from(corners);
  const points = [[x0, y0], [x0, y1], [x1, y0], [x1, y1]];
  const xs = points.map(([x, y]) => a * x + c * y + e);
  const ys = points.map(([x, y]) => b * x + d * y + f);
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  return [left, top, Math.max(...xs) - left, Math.max(...ys) - top];
}

/** Whether the middle of one box is within the height of the other. */
export function isOnSameLine(a: SceneRect, b: SceneRect): boolean {
  return Math.abs(a[1] + a[3] / 2 - b[1] - b[3] / 2) < Math.max(a[3], b[3]) / 2;
}
