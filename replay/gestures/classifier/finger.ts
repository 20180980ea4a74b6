import type { Thresholds } from "../thresholds.ts";
import { type Flick, flickToward } from "./actions.ts";
import { RecentReports } from "./recent_reports.ts";
import type { TouchRules } from "./rules.ts";

/** Which rule joined a finger's action to an earlier one. */
export type Merge = "fingers" | "repeat" | "tapandhold";

/** A finger's touch-down. `order` rises with each. */
interface Landing {
  order: number;
  timeUs: number;
  x: number;
  y: number;
}

/** One contact, from touch-down until the classifier has nothing more to say of it. */
export class Finger {
  readonly id: number;
  readonly order: number;
  /** Its landing, or the turn at which its present leg began. */
  startUs: number;
  startX: number;
  startY: number;
  x: number;
  y: number;
  /** The greatest distance from the start so far. */
  reachXPx = 0;
  reachYPx = 0;
  /** Where it had each of those, which together may be a point that it never visited. */
  peakX: number;
  peakY: number;
  state: "undecided" | "hovering" | "tap" | Flick | "none" | "cancelled" = "undecided";
  lifted = false;
  /** Whether it has joined the hover stack. */
  stacked = false;
  /** Whether an earlier leg was split from it. */
  turned = false;
  /** The last rule that merged its action, if any did. */
  merge: Merge | undefined = undefined;
  /** As it lifted, where the speed rule asked. */
  speedPxPerS: number | undefined = undefined;
  readonly #speedRule: TouchRules["speed"];
  readonly #recent: RecentReports | undefined;

  constructor(id: number, landing: Landing, speedRule?: TouchRules["speed"]) {
    this.id = id;
    this.order = landing.order;
    this.startUs = landing.timeUs;
    this.x = this.startX = this.peakX = landing.x;
    this.y = this.startY = this.peakY = landing.y;
    this.#speedRule = speedRule;
    this.#recent = speedRule && new RecentReports(speedRule.windowUs);
  }

  /** Takes a report after its landing. */
  moveTo(x: number, y: number, nowUs: number): void {
    this.x = x;
    this.y = y;
    if (Math.abs(x - this.startX) > this.reachXPx) {
      this.reachXPx = Math.abs(x - this.startX);
      this.peakX = x;
    }
    if (Math.abs(y - this.startY) > this.reachYPx) {
      this.reachYPx = Math.abs(y - this.startY);
      this.peakY = y;
    }
    this.#recent?.add(nowUs, this);
  }

  /** What the finger did, given that it lifted before it could hover. */
  judgeLift({ tapDriftPx, flickDistancePx }: Thresholds): "tap" | Flick | "none" {
    const { reachXPx, reachYPx } = this;
    if (reachXPx < tapDriftPx && reachYPx < tapDriftPx) return "tap";
    if (reachXPx < flickDistancePx && reachYPx < flickDistancePx) return "none";
    if (this.#recent && this.#speedRule) {
      const { x, y } = this.#recent.velocitySince(this.startUs);
      this.speedPxPerS = Math.hypot(x, y);
      return this.speedPxPerS >= this.#speedRule.leastPxPerS ? flickToward(x, y) : "none";
    }
    if (reachXPx > reachYPx) return this.x > this.startX ? "flickright" : "flickleft";
    if (reachYPx > reachXPx) return this.y > this.startY ? "flickdown" : "flickup";
    return "none";
  }

  /** The flick that it made before turning, if it has gone this far out and this far from there. */
  legBehind(distancePx: number): Flick | undefined {
    const { peakX, peakY } = this;
    const hasTurned = Math.max(this.reachXPx, this.reachYPx) >= distancePx &&
      Math.max(Math.abs(this.x - peakX), Math.abs(this.y - peakY)) >= distancePx;
    return hasTurned ? flickToward(peakX - this.startX, peakY - this.startY) : undefined;
  }

  /** Begins a new leg from its peak. */
  restart(nowUs: number): void {
    this.startUs = nowUs;
    [this.startX, this.startY] = [this.peakX, this.peakY];
    [this.peakX, this.peakY] = [this.x, this.y];
    this.reachXPx = this.reachYPx = 0;
    this.state = "undecided";
    this.turned = true;
    this.merge = undefined;
  }
}
