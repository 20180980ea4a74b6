import { length } from "../../recorder/base/geometry.ts";

/** How many reports are judged together, and the fewest that can be. */
const REPORTS = 16;
const LEAST_REPORTS = 8;

/**
 * Noise crosses the finger's path at about every other report; a hand that curves or turns crosses
 * a smooth path only three or four times in a window.
 */
const CROSSING_SHARE = 0.4;
const LEAST_CROSSINGS = 5;

/** A peak this many times the root mean square is one leap, not a shake. */
const LONE_PEAK = 3;

/** A finger is moving if its path is this many times longer than the shake about it. */
const MOVING_FACTOR = 4;

/** A short run of one finger's positions, and how far they shake about a smooth path. */
export class ShakeWindow {
  /** What `measure` found: the greatest distance from the path, and whether it looks like noise. */
  peak = 0;
  noisy = false;
  moving = false;
  readonly #xs = new Float64Array(REPORTS);
  readonly #ys = new Float64Array(REPORTS);
  #count = 0;

  clear(): void {
    this.#count = 0;
  }

  /** Returns whether the window is full. */
  add(x: number, y: number): boolean {
    this.#xs[this.#count] = x;
    this.#ys[this.#count] = y;
    return ++this.#count === REPORTS;
  }

  /** Measures and empties the window. Returns false if it held too little. */
  measure(): boolean {
    const count = this.#count;
    this.#count = 0;
    if (count < LEAST_REPORTS) return false;
    const xs = this.#xs;
    const ys = this.#ys;
    // The best parabola is taken out. About the middle, 1, u and u² − spread are orthogonal, so
    // each is fitted alone.
    const middle = (count - 1) / 2;
    const spread = (count * count - 1) / 12;
    let levelX = 0, slopeX = 0, bendX = 0;
    let levelY = 0, slopeY = 0, bendY = 0;
    for (let index = 0; index < count; index++) {
      const u = index - middle;
      const curve = u * u - spread;
      levelX += xs[index];
      slopeX += xs[index] * u;
      bendX += xs[index] * curve;
      levelY += ys[index];
      slopeY += ys[index] * u;
      bendY += ys[index] * curve;
    }
    const slopeWeight = count * spread;
    const bendWeight = count * spread * (count * count - 4) / 15;
    levelX /= count;
    slopeX /= slopeWeight;
    bendX /= bendWeight;
    levelY /= count;
    slopeY /= slopeWeight;
    bendY /= bendWeight;
    let peak = 0;
    for (let index = 0; index < count; index++) {
      const u = index - middle;
      const curve = u * u - spread;
      const x = xs[index] -= levelX + slopeX * u + bendX * curve;
      const y = ys[index] -= levelY + slopeY * u + bendY * curve;
      peak = Math.max(peak, x * x + y * y);
    }
    const travelX = slopeX * (count - 1);
    const travelY = slopeY * (count - 1);
    const travel = length(travelX, travelY);
    this.moving = travel > MOVING_FACTOR * Math.sqrt(peak);
    // Uneven timing moves a report along the path, so there only the way across it counts.
    for (let index = 0; this.moving && index < count; index++) {
      xs[index] = (ys[index] * travelX - xs[index] * travelY) / travel;
      ys[index] = 0;
    }
    this.#judge(count);
    return true;
  }

  #judge(count: number): void {
    const xs = this.#xs;
    const ys = this.#ys;
    let crossings = 0;
    let peak = 0;
    let sum = 0;
    for (let index = 0; index < count; index++) {
      const squared = xs[index] * xs[index] + ys[index] * ys[index];
      peak = Math.max(peak, squared);
      sum += squared;
      // Noise crosses at random, so a branch here would be mispredicted half the time.
      if (index > 0) crossings += +(xs[index] * xs[index - 1] + ys[index] * ys[index - 1] < 0);
    }
    this.noisy = crossings >= Math.max(LEAST_CROSSINGS, count * CROSSING_SHARE) &&
      peak * count < LONE_PEAK ** 2 * sum;
    this.peak = Math.sqrt(peak);
  }
}
