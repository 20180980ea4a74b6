import { isDeepStrictEqual } from "node:util";

/** Far longer than a driver takes over a frame, whose values change before its events are sent. */
const LOOK_EVERY_MS = 1000;

/**
 * A program that grabs a device takes all of its events, and the other readers are not told. Their
 * recording would pass for a quiet screen. The device's state still changes, which gives it away.
 */
export class GrabWatch {
  readonly #look: () => unknown;
  /** The state at the first look since any event. */
  #quiet: unknown;
  #changed = false;
  #nextLookMs = 0;

  constructor(look: () => unknown) {
    this.#look = look;
  }

  /** Call it whenever events have come. */
  reset(): void {
    this.#quiet = undefined;
    this.#changed = false;
  }

  /** Call it when no event is waiting. Says whether the device has changed and sent nothing. */
  isGrabbed(nowMs: number): boolean {
    if (nowMs < this.#nextLookMs) return false;
    this.#nextLookMs = nowMs + LOOK_EVERY_MS;
    if (this.#changed) return true;
    const state = this.#look();
    this.#changed = !isDeepStrictEqual(state, this.#quiet ??= state);
    return false;
  }
}
