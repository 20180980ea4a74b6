import type { Point } from "../../../recorder/base/geometry.ts";
import type { GestureSwitches } from "../../../recorder/trace/gesture_switches.ts";
import type { Thresholds } from "../thresholds.ts";
import { type ContinuousName, type Totals, totalsAt, unwrapAngle } from "./manipulation.ts";

/** Fingers nearer than this have no direction between them, and no size to scale from. */
const COINCIDENT_PX = 1;

/** One or two fingers, measured from the moment when they became the ones that count. */
export class Grip {
  readonly #first: Point;
  readonly #second: Point | undefined;
  readonly #startX: number;
  readonly #startY: number;
  #start: { gapPx: number; angle: number } | undefined;
  #totals: Totals;

  /** The points are live: they move as the fingers do. */
  constructor(first: Point, second: Point | undefined) {
    this.#first = first;
    this.#second = second;
    this.#startX = (first.x + (second ?? first).x) / 2;
    this.#startY = (first.y + (second ?? first).y) / 2;
    this.#totals = totalsAt(this.#startX, this.#startY);
    this.measure();
  }

  /** The totals at the last `measure`. */
  get totals(): Totals {
    return this.#totals;
  }

  /** Takes in where the fingers are now, and returns whether the totals changed. */
  measure(): boolean {
    const first = this.#first;
    const second = this.#second ?? first;
    const before = this.#totals;
    const x = (first.x + second.x) / 2;
    const y = (first.y + second.y) / 2;
    const gapX = second.x - first.x;
    const gapY = second.y - first.y;
    const gapPx = Math.sqrt(gapX * gapX + gapY * gapY);
    let { scale, angle } = before;
    if (gapPx >= COINCIDENT_PX) {
      // The screen's y runs down, so this is counter-clockwise as the user sees it.
      const direction = Math.atan2(first.y - second.y, gapX);
      this.#start ??= { gapPx, angle: direction };
      scale = gapPx / this.#start.gapPx;
      angle = unwrapAngle(direction - this.#start.angle, angle);
    }
    if (x === before.x && y === before.y && scale === before.scale && angle === before.angle) {
      return false;
    }
    this.#totals = { x, y, panX: x - this.#startX, panY: y - this.#startY, scale, angle };
    return true;
  }

  /** Whether the fingers have moved far enough for a manipulation that is switched on. */
  suggests(
    name: ContinuousName,
    rules: { thresholds: Thresholds; switches: GestureSwitches },
  ): boolean {
    const { thresholds, switches } = rules;
    const { panX, panY, scale, angle } = this.#totals;
    const startGapPx = this.#start?.gapPx ?? 0;
    switch (name) {
      case "pan": {
        if (!switches.pan || panX * panX + panY * panY < thresholds.panDistancePx ** 2) {
          return false;
        }
        if (this.#second) return true;
        return Math.abs(panX) > Math.abs(panY) ? switches.panHorizontal : switches.panVertical;
      }
      case "zoom":
        return switches.zoom && Math.abs(scale - 1) * startGapPx >= thresholds.zoomDistancePx &&
          Math.max(scale, 1 / scale) >= 1 + thresholds.zoomPercent / 100;
      case "rotate":
        return switches.rotate && Math.abs(angle) * 180 / Math.PI >= thresholds.rotateDegrees &&
          Math.abs(angle) * startGapPx * Math.min(scale, 1) >= thresholds.rotateDistancePx;
    }
  }
}
