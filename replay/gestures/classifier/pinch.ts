import type { Finger } from "./finger.ts";

/** How the gap between two fingers has changed since both were first seen down. */
export interface Spread {
  /** Negative if they have come together. */
  changePx: number;
  /** Both have lifted, so it will change no more. */
  final: boolean;
  /** Midway between them at the start. */
  x: number;
  y: number;
}

/** Follows the gap between two fingers. It has no time limit, and suppresses nothing that they do. */
export class PinchTracker {
  readonly #down: ReadonlyMap<number, Finger>;
  readonly #lifted = new Map<number, Finger>();
  #baseline: { gapPx: number; x: number; y: number } | undefined;

  /** `down` is the classifier's own map of the fingers that are down. */
  constructor(down: ReadonlyMap<number, Finger>) {
    this.#down = down;
  }

  /** Told of every report that is neither a landing nor a lift. */
  moved(): void {
    if (this.#baseline || this.#down.size !== 2) return;
    const [a, b] = this.#down.values();
    const [x, y] = [Math.floor((a.x + b.x) / 2), Math.floor((a.y + b.y) / 2)];
    this.#baseline = { gapPx: gapBetween(a, b), x, y };
  }

  /** Told once a finger is no longer down. Gives the spread, if just two fingers have had a part. */
  ended(finger: Finger, { cancelled }: { cancelled: boolean }): Spread | undefined {
    const baseline = this.#baseline;
    if (!baseline) return undefined;
    // A third lift point spoils the pinch, and so would any more.
    if (!cancelled && this.#lifted.size < 3) this.#lifted.set(finger.id, finger);
    const fingers = [...this.#lifted.values(), ...this.#down.values()];
    const final = this.#down.size === 0;
    if (final) {
      this.#baseline = undefined;
      this.#lifted.clear();
    }
    if (cancelled || fingers.length !== 2) return undefined;
    const { gapPx, x, y } = baseline;
    return { changePx: gapBetween(fingers[0], fingers[1]) - gapPx, final, x, y };
  }
}

function gapBetween(a: Finger, b: Finger): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}
