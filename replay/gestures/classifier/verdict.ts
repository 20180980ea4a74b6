import { type Flick, isFlick } from "./actions.ts";
import type { Finger, Merge } from "./finger.ts";
import type { Spread } from "./pinch.ts";

/** What became of one touch, with the measurements that decided it. */
export interface TouchVerdict {
  /** When the touch ended, or the trace did. */
  t: number;
  contact: number;
  /**
   * `hover` includes the hold of a tap and hold. `unreported` hovered, but lifted while another
   * finger was undecided or a tap was waiting, so gave no gesture. `none` was neither tap nor flick.
   */
  outcome: "tap" | Flick | "hover" | "unreported" | "none" | "cancelled";
  /** The trace ended with the finger still down. */
  unfinished: boolean;
  /** Where it landed. */
  x: number;
  y: number;
  durationMs: number;
  /** The greatest distance from where it landed, on each axis. */
  reachXPx: number;
  reachYPx: number;
  /** The rule that joined it to an earlier touch. */
  merge: Merge | undefined;
  /** The latest tap that had lifted when this touch landed; `sinceMs` is landing to landing. */
  previousTap: { sinceMs: number; x: number; y: number } | undefined;
  /** Of a stroke that turned: the `last` leg, or an `earlier` one. Each is measured from its start. */
  leg: "earlier" | "last" | undefined;
  /** As it lifted, where the speed rule decided. */
  speedPxPerS: number | undefined;
  /** Of the two fingers of which it was one, where the rules have pinches. */
  spread: Spread | undefined;
}

/** Turns fingers into verdicts, in the order in which they end. */
export class VerdictLog {
  readonly #report: (verdict: TouchVerdict) => void;
  readonly #tapBefore = new Map<Finger, Finger>();
  #lastTap: Finger | undefined;

  constructor(report: (verdict: TouchVerdict) => void) {
    this.#report = report;
  }

  landed(finger: Finger): void {
    if (this.#lastTap) this.#tapBefore.set(finger, this.#lastTap);
  }

  ended(finger: Finger, nowUs: number, spread?: Spread): void {
    const isEarlierLeg = !finger.lifted && isFlick(finger.state);
    const tap = this.#tapBefore.get(finger);
    this.#tapBefore.delete(finger);
    if (finger.state === "tap") this.#lastTap = finger;
    this.#report({
      t: nowUs / 1000,
      contact: finger.id,
      outcome: outcomeOf(finger),
      unfinished: !finger.lifted && !isEarlierLeg,
      x: finger.startX,
      y: finger.startY,
      durationMs: (nowUs - finger.startUs) / 1000,
      reachXPx: finger.reachXPx,
      reachYPx: finger.reachYPx,
      merge: finger.merge,
      previousTap: tap &&
        { sinceMs: (finger.startUs - tap.startUs) / 1000, x: tap.startX, y: tap.startY },
      leg: isEarlierLeg ? "earlier" : finger.turned ? "last" : undefined,
      speedPxPerS: finger.speedPxPerS,
      spread,
    });
  }
}

function outcomeOf({ state, stacked, merge }: Finger): TouchVerdict["outcome"] {
  if (state !== "hovering" && state !== "undecided") return state;
  return stacked || merge === "tapandhold" ? "hover" : "unreported";
}
