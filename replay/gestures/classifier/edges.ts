import type { TraceHeader } from "../../../recorder/trace/header.ts";
import type { Edge } from "./actions.ts";

/** The screen, and how far in from its sides the edges reach. A size that is unknown is infinite. */
export interface EdgeBands {
  x: number;
  y: number;
  width: number;
  height: number;
  marginPx: number;
}

/** Windows' 96 DPI, which stands in where a trace has no millimetres. */
const DEFAULT_PX_PER_MM = 96 / 25.4;

/** The bands along a surface, which stands for the primary screen. */
export function edgeBands(surface: TraceHeader["surface"], edgeMm: number): EdgeBands {
  const { x = 0, y = 0, width = Infinity, height = Infinity, widthMm } = surface ?? {};
  const marginPx = widthMm && width < Infinity
    ? edgeMm * width / widthMm
    : edgeMm * DEFAULT_PX_PER_MM;
  return { x, y, width, height, marginPx: Math.floor(marginPx) };
}

/** The edge that a point is at or beyond. A corner belongs to the left or the right. */
export function edgeAt(bands: EdgeBands, point: { x: number; y: number }): Edge | undefined {
  const { width, height, marginPx } = bands;
  const [x, y] = [point.x - bands.x, point.y - bands.y];
  if (x <= marginPx) return "left";
  if (x >= width - marginPx) return "right";
  if (y <= marginPx) return "top";
  return y >= height - marginPx ? "bottom" : undefined;
}
