import type { Thresholds } from "../thresholds.ts";

/** The four flicks. */
export const FLICKS = ["flickup", "flickdown", "flickleft", "flickright"] as const;

/** A flick, by direction. */
export type Flick = typeof FLICKS[number];

/** Which rule joined a finger's action to an earlier one. */
export type Merge = "fingers" | "repeat" | "tapandhold";

/** One contact, from touch-down until the classifier has nothing more to say of it. */
export class Finger {
  readonly id: number;
  readonly startUs: number;
  readonly startX: number;
  readonly startY: number;
  x: number;
  y: number;
  /** The greatest distance from the start so far. */
  reachXPx = 0;
  reachYPx = 0;
  state: "undecided" | "hovering" | "tap" | Flick | "none" | "cancelled" = "undecided";
  lifted = false;
  /** Whether it has joined the hover stack. */
  stacked = false;
  /** The last rule that merged its action, if any did. */
  merge: Merge | undefined = undefined;

  constructor(id: number, start: { timeUs: number; x: number; y: number }) {
    this.id = id;
    this.startUs = start.timeUs;
    this.x = this.startX = start.x;
    this.y = this.startY = start.y;
  }

  moveTo(x: number, y: number): void {
    this.x = x;
    this.y = y;
    this.reachXPx = Math.max(this.reachXPx, Math.abs(x - this.startX));
    this.reachYPx = Math.max(this.reachYPx, Math.abs(y - this.startY));
  }

  /** What the finger did, given that it lifted before it could hover. */
  judgeLift({ tapDriftPx, flickDistancePx }: Thresholds): "tap" | Flick | "none" {
    const { reachXPx, reachYPx } = this;
    if (reachXPx < tapDriftPx && reachYPx < tapDriftPx) return "tap";
    if (reachXPx >= flickDistancePx && reachXPx > reachYPx) {
      return this.x > this.startX ? "flickright" : "flickleft";
    }
    if (reachYPx >= flickDistancePx && reachYPx > reachXPx) {
      return this.y > this.startY ? "flickdown" : "flickup";
    }
    return "none";
  }
}
