import type { Flick, TouchShape } from "../gestures/classifier/actions.ts";
import type { Thresholds } from "../gestures/thresholds.ts";
import type { Point, Stage } from "./stage.ts";

/** Where and how a gesture is made. */
export interface Placement {
  at: Point;
  /** How far a hovering finger travels. */
  by?: Point;
  thresholds: Thresholds;
}

const FINGER_SPACING_PX = 60;

/** Held fingers rest this far below the gesture, out of its way. */
const HELD_OFFSET_PX = 150;

// Each keeps well clear of its threshold: at the defaults a tap lasts 40 ms, the next lands 120 ms
// after it, a flick goes 150 px in 80 ms, and a hold lasts 400 ms.
const TAP_SHARE = 0.16;
const TAP_PERIOD_SHARE = 0.48;
const FLICK_TIME_SHARE = 0.32;
const FLICK_DISTANCE_FACTOR = 3;
export const HOLD_FACTOR = 1.6;

const FLICK_DIRECTIONS: Record<Flick, Point> = {
  flickup: [0, -1],
  flickdown: [0, 1],
  flickleft: [-1, 0],
  flickright: [1, 0],
};

/** Makes the touches that the classifier gives this shape to, at the mean position `at`. */
export function performTouch(stage: Stage, gesture: TouchShape & Placement): void {
  const { held, at: [x, y], thresholds } = gesture;
  if (held === 0) return performAction(stage, gesture);
  const resting = stage.land(inRow(held, [x, y + HELD_OFFSET_PX]));
  stage.wait(thresholds.holdMs * HOLD_FACTOR);
  performAction(stage, gesture);
  // A tap counts the fingers that are still held when its wait for another tap ends.
  stage.wait(thresholds.multiTapMs);
  stage.lift(resting);
}

/** Lands fingers and lifts them again in time to be a tap. */
export function tap(stage: Stage, points: readonly Point[], thresholds: Thresholds): void {
  const ids = stage.land(points);
  stage.wait(tapWindowMs(thresholds) * TAP_SHARE);
  stage.lift(ids);
}

function performAction(stage: Stage, gesture: TouchShape & Placement): void {
  const { action, fingers, count, at, by, thresholds } = gesture;
  const pause = (): void => stage.wait(tapWindowMs(thresholds) * (TAP_PERIOD_SHARE - TAP_SHARE));
  switch (action) {
    case "tap":
    case "tapandhold":
      for (let done = 0; done < count; done++) {
        if (done > 0) pause();
        tap(stage, inRow(fingers, at), thresholds);
      }
      if (action === "tap") return;
      pause();
      return hover(stage, gesture);
    case "hoverdown":
    case "hoverup":
      return hover(stage, gesture);
    case "hover":
      return hover(stage, { ...gesture, by: by ?? [0, 0] });
    default: {
      const [towardX, towardY] = FLICK_DIRECTIONS[action];
      const distancePx = thresholds.flickDistancePx * FLICK_DISTANCE_FACTOR +
        Math.max(0, thresholds.tapDriftPx - thresholds.flickDistancePx);
      const points = inRow(fingers, at, { upright: towardX !== 0 });
      const ids = stage.land(points);
      const path = shifted(points, [towardX * distancePx, towardY * distancePx]);
      stage.glide(ids, { durationMs: thresholds.holdMs * FLICK_TIME_SHARE, path });
      stage.lift(ids);
    }
  }
}

function hover(stage: Stage, { fingers, at, by, thresholds }: TouchShape & Placement): void {
  const points = inRow(fingers, at);
  const ids = stage.land(points);
  const durationMs = thresholds.holdMs * HOLD_FACTOR;
  stage.wait(durationMs);
  if (by) stage.glide(ids, { durationMs, path: shifted(points, by) });
  stage.lift(ids);
}

function tapWindowMs({ holdMs, multiTapMs }: Thresholds): number {
  return Math.min(holdMs, multiTapMs);
}

/** Evenly spaced points whose mean is the centre. */
export function inRow(count: number, [x, y]: Point, { upright = false } = {}): Point[] {
  return Array.from({ length: count }, (_, index) => {
    const offsetPx = (index - (count - 1) / 2) * FINGER_SPACING_PX;
    return upright ? [x, y + offsetPx] : [x + offsetPx, y];
  });
}

/** The path of points that travel together in a straight line. */
export function shifted(points: readonly Point[], [byX, byY]: Point): (share: number) => Point[] {
  return (share) => points.map(([x, y]) => [x + byX * share, y + byY * share]);
}
