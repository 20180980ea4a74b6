import { clamp } from "../base/numbers.ts";

/** The range in which a panned offset may lie, in pixels. */
export interface PanBounds {
  /** The least offset across. */
  minX: number;
  /** The greatest offset across. */
  maxX: number;
  /** The least offset down. */
  minY: number;
  /** The greatest offset down. */
  maxY: number;
}

/**
 * An offset that is panned within bounds. Travel past an edge gathers as overpan, the running total
 * that `UpdatePanningFeedback` takes, and has to be undone before the offset leaves that edge.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { BoundedPan } from "touchtrace";
 *
 * const photo = new BoundedPan({ minX: -100, maxX: 0, minY: 0, maxY: 0 });
 * photo.panBy(-130, 0);
 * equal(photo.x, -100);
 * equal(photo.overpanX, -30);
 * ```
 */
export class BoundedPan {
  /** May be replaced at any time, as after a zoom. */
  bounds: PanBounds;
  /** Where the offset would be if there were no bounds. */
  #freeX: number;
  #freeY: number;

  /** A `start` that is out of bounds is brought within them. */
  constructor(bounds: PanBounds, start: { x: number; y: number } = { x: 0, y: 0 }) {
    this.bounds = bounds;
    this.#freeX = start.x;
    this.#freeY = start.y;
    this.release();
  }

  /** The offset across, always within the bounds. */
  get x(): number {
    return clamp(this.#freeX, [this.bounds.minX, this.bounds.maxX]);
  }

  /** The offset down, always within the bounds. */
  get y(): number {
    return clamp(this.#freeY, [this.bounds.minY, this.bounds.maxY]);
  }

  /** How far the pan has gone past the left (negative) or right (positive) bound. */
  get overpanX(): number {
    return this.#freeX - this.x;
  }

  /** How far the pan has gone past the top (negative) or bottom (positive) bound. */
  get overpanY(): number {
    return this.#freeY - this.y;
  }

  /** Takes one step of a pan, in screen pixels. */
  panBy(stepX: number, stepY: number): void {
    this.#freeX += stepX;
    this.#freeY += stepY;
  }

  /** Ends the pan: the overpan springs back to nothing. */
  release(): void {
    this.#freeX = this.x;
    this.#freeY = this.y;
  }
}
