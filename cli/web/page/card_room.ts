import type { Dimensions } from "../../../recorder/base/dimensions.ts";
import type { Rect } from "../../../recorder/base/geometry.ts";
import type { Step } from "../../../recorder/capture/guided/steps.ts";

/** A hold's ring reaches this far from its target, on a small screen. */
const CLEARANCE_PX = 50;

/** The part of the page in whose middle the words go, clear of what is to be touched. */
export function cardRoom(step: Step | undefined, { width, height }: Dimensions): Rect {
  const whole = { x: 0, y: 0, width, height };
  if (!step) return whole;
  if (!("x" in step)) return { ...whole, height: height / 2 };
  if (step.task === "stroke" && step.x === step.toX) {
    const [x, across] = largerSide(step.x, width);
    return { x, y: 0, width: across, height };
  }
  const [y, down] = largerSide(step.y, height);
  return { x: 0, y, width, height: down };
}

/** Where the longer stretch beside a point starts, and its length. Midway, the first: a hand hides the other. */
function largerSide(atPx: number, wholePx: number): [number, number] {
  return atPx + 1 >= wholePx / 2
    ? [0, atPx - CLEARANCE_PX]
    : [atPx + CLEARANCE_PX, wholePx - atPx - CLEARANCE_PX];
}
