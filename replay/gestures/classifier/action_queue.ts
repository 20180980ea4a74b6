import type { Flick } from "./actions.ts";
import type { Finger, Merge } from "./finger.ts";

/** What one or more fingers did, waiting to be merged or emitted. */
export interface QueuedAction {
  action: "tap" | Flick | "hold" | "tapandhold" | "pinchin" | "pinchout";
  fingers: number;
  count: number;
  /** Sums of touch-down points, so that their mean is floored only once. */
  sumX: number;
  sumY: number;
  startUs: number;
  /** When it was decided. */
  endUs: number;
  /** Until when a tap waits for more. Anything else leaves at once. */
  deadlineUs: number;
  /** Its fingers that are still down, and so may go on to hover. */
  staying: readonly Finger[];
}

const NOTHING: readonly QueuedAction[] = [];

/** Decided actions in the order of their decision, each merged with earlier ones as it arrives. */
export class ActionQueue {
  #actions: QueuedAction[] = [];

  get isEmpty(): boolean {
    return this.#actions.length === 0;
  }

  /** When the next tap stops waiting. */
  get nextDeadlineUs(): number {
    let earliestUs = Infinity;
    for (const { deadlineUs } of this.#actions) earliestUs = Math.min(earliestUs, deadlineUs);
    return earliestUs;
  }

  /** Returns the last rule that merged the arrival. `settled` is that no finger is undecided. */
  add(arrival: QueuedAction, settled: boolean): Merge | undefined {
    for (let index = this.#actions.length - 1; index >= 0; index--) {
      const queued = this.#actions[index];
      // Only an overlap can merge now, and everything earlier in the queue ended earlier still.
      if (!settled && queued.endUs <= arrival.startUs) break;
      const rule = ruleFor(queued, arrival);
      if (!rule || (!settled && rule !== "fingers")) continue;
      this.#actions.splice(index, 1);
      return this.add(MERGES[rule](queued, arrival), settled) ?? rule;
    }
    this.#actions.push(arrival);
    return undefined;
  }

  /** Removes and returns all but the taps that are still waiting. */
  takeDue(nowUs: number): readonly QueuedAction[] {
    if (this.nextDeadlineUs > nowUs) return NOTHING;
    const due = this.#actions.filter(({ deadlineUs }) => deadlineUs <= nowUs);
    this.#actions = this.#actions.filter(({ deadlineUs }) => deadlineUs > nowUs);
    return due;
  }
}

function ruleFor(a: QueuedAction, b: QueuedAction): Merge | undefined {
  const overlap = b.startUs < a.endUs && a.startUs < b.endUs;
  if (a.action === b.action && a.count === 1 && b.count === 1 && overlap) return "fingers";
  if (a.action !== "tap" || a.fingers !== b.fingers) return undefined;
  if (b.action === "tap" && a.endUs <= b.startUs && b.startUs < a.deadlineUs) return "repeat";
  return b.action === "hold" && b.startUs > a.endUs ? "tapandhold" : undefined;
}

const MERGES: Record<Merge, (a: QueuedAction, b: QueuedAction) => QueuedAction> = {
  fingers: (a, b) => ({
    ...b,
    startUs: a.startUs,
    fingers: a.fingers + b.fingers,
    sumX: a.sumX + b.sumX,
    sumY: a.sumY + b.sumY,
    staying: [...a.staying, ...b.staying],
  }),
  repeat: (a, b) => ({ ...a, count: a.count + b.count, endUs: b.endUs, deadlineUs: b.deadlineUs }),
  tapandhold: (a, b) => ({
    ...a,
    action: "tapandhold",
    endUs: b.endUs,
    deadlineUs: b.deadlineUs,
    staying: b.staying,
  }),
};
