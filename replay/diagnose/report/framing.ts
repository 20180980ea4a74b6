import type { TraceHeader } from "../../../recorder/trace/header.ts";

/** A rectangle in screen pixels. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** What a picture of the trace should take in. Wild positions lie outside all three. */
export interface Framing {
  /** The area that the digitizer covers, if the trace says. */
  surface?: Box;
  /** The surface, and the touches on or near it. */
  whole: Box;
  /** Those touches alone. */
  touched: Box;
}

interface Position {
  x: number;
  y: number;
}

/** One tap is shown with this much around it, not blown up to fill the picture. */
const MIN_SIDE_PX = 120;

/** With no surface to go by, a touch is wild if this much emptiness parts it from the rest. */
const WILD_GAP_PX = 2560;

/** Frames the positions so that a ghost far out of range does not shrink the rest to a dot. */
export function frame(positions: readonly Position[], header: TraceHeader): Framing {
  const { x = 0, y = 0, width, height } = header.surface ?? {};
  const surface = width && height ? { x, y, width, height } : undefined;
  // A wrong scale or offset puts touches up to a screen away, and those are worth seeing.
  const [left, right] = surface
    ? [x - surface.width, x + 2 * surface.width]
    : mainRange(positions.map((position) => position.x));
  const [top, bottom] = surface
    ? [y - surface.height, y + 2 * surface.height]
    : mainRange(positions.map((position) => position.y));
  const near = positions.filter(({ x, y }) => x >= left && x <= right && y >= top && y <= bottom);
  const touched = near.length > 0 ? widened(boxAround(near)) : surface ?? widened(boxAround([]));
  if (!surface) return { whole: touched, touched };
  const corner = { x: x + surface.width, y: y + surface.height };
  return { surface, whole: boxAround([...near, surface, corner]), touched };
}

/** Grows from the median until it meets a gap that is wide, and wider than all that it holds. */
function mainRange(values: number[]): [number, number] {
  const sorted = Float64Array.from(values).sort();
  let low = sorted.length - 1 >> 1;
  let high = low;
  for (;;) {
    const allowedPx = Math.max(WILD_GAP_PX, sorted[high] - sorted[low]);
    if (sorted[high + 1] - sorted[high] <= allowedPx) high++;
    else if (sorted[low] - sorted[low - 1] <= allowedPx) low--;
    else return [sorted[low], sorted[high]];
  }
}

function boxAround(positions: readonly Position[]): Box {
  let { x: left, y: top } = positions[0] ?? { x: MIN_SIDE_PX / 2, y: MIN_SIDE_PX / 2 };
  let [right, bottom] = [left, top];
  for (const { x, y } of positions) {
    left = Math.min(left, x);
    right = Math.max(right, x);
    top = Math.min(top, y);
    bottom = Math.max(bottom, y);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

function widened(box: Box): Box {
  const [width, height] = [Math.max(box.width, MIN_SIDE_PX), Math.max(box.height, MIN_SIDE_PX)];
  const [x, y] = [box.x - (width - box.width) / 2, box.y - (height - box.height) / 2];
  return { x, y, width, height };
}
