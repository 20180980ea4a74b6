import { counted } from "../../../recorder/base/counted.ts";
import type { TouchSample } from "../../../recorder/trace/events.ts";
import { Classifier } from "../../gestures/classifier/classifier.ts";
import { explainTouch } from "../../gestures/classifier/explanation.ts";
import type { TouchVerdict } from "../../gestures/classifier/verdict.ts";
import type { Thresholds } from "../../gestures/thresholds.ts";
import type { CheckResult } from "../diagnosis.ts";
import { distance } from "../geometry.ts";
import { resultOf, Tally } from "../tally.ts";
import type { TraceState } from "../trace_state.ts";

const CHECK = { code: "near-miss", unit: "touches" } as const;

/** A touch nearly became something else if it was within this share of a time limit… */
const LATE_SHARE = 0.2;
const JUST_IN_TIME_SHARE = 0.04;
/** …or if a flick went this share as far across as along. */
const DIAGONAL_SHARE = 0.9;

/** Whether touches became no gesture, or nearly became another. */
export class NearMissCheck {
  readonly #state: TraceState;
  readonly #classifier: Classifier;
  readonly #lost = new Tally();
  readonly #close = new Tally();
  #judged = 0;

  constructor(state: TraceState) {
    this.#state = state;
    this.#classifier = new Classifier(state.thresholds, {
      onVerdict: (verdict) => this.#judge(verdict),
    });
  }

  sample(sample: TouchSample): void {
    this.#classifier.push(sample);
  }

  result(): CheckResult {
    const { code } = CHECK;
    const judged = counted(this.#judged, "touch");
    const advice = "touchtrace replay --explain gives the reason for every touch, and " +
      "--set NAME=VALUE tries another threshold. On a dense screen a tap may need more room, " +
      "such as --set tapDriftPx=20.";
    const found = resultOf(CHECK, [{
      tally: this.#lost,
      status: "warn",
      message: (count) => `${count} of ${judged} became no gesture.`,
      advice,
    }, {
      tally: this.#close,
      status: "warn",
      message: (count) => `${count} of ${judged} nearly became another gesture.`,
      advice,
    }]);
    if (found) return found;
    return this.#judged > 0
      ? { code, status: "pass", message: `No near miss in ${judged}.` }
      : { code, status: "untested", message: "Needs taps or flicks; record a few." };
  }

  #judge(verdict: TouchVerdict): void {
    const { prompt, thresholds } = this.#state;
    const { t, x, y, contact, outcome } = verdict;
    // Other prompts ask for touches that are not meant as gestures.
    if (outcome === "cancelled" || (prompt && prompt.task !== "tap" && prompt.task !== "done")) {
      return;
    }
    this.#judged++;
    const lost = outcome === "none" || outcome === "unreported";
    const nearly = lost ? "no gesture" : nearMissOf(verdict, thresholds);
    if (!nearly) return;
    (lost ? this.#lost : this.#close)
      .add(() => ({ t, x, y, contact, note: `${nearly}: ${explainTouch(verdict, thresholds)}` }));
  }
}

function nearMissOf(verdict: TouchVerdict, thresholds: Thresholds): string | undefined {
  const { outcome, durationMs, reachXPx, reachYPx, previousTap, merge } = verdict;
  const { holdMs, multiTapMs, tapDriftPx, flickDistancePx } = thresholds;
  const reachPx = Math.max(reachXPx, reachYPx);
  if (outcome === "hover") {
    if (durationMs > holdMs * (1 + LATE_SHARE)) return undefined;
    if (reachPx < tapDriftPx) return "nearly a tap";
    return reachPx >= flickDistancePx ? "nearly a flick" : undefined;
  }
  if (outcome !== "tap") {
    const diagonal = Math.min(reachXPx, reachYPx) >= reachPx * DIAGONAL_SHARE;
    return diagonal ? "nearly another flick" : undefined;
  }
  if (durationMs >= holdMs * (1 - JUST_IN_TIME_SHARE)) return "nearly a hover";
  const justLate = previousTap && !merge && previousTap.sinceMs >= multiTapMs &&
    previousTap.sinceMs <= multiTapMs * (1 + LATE_SHARE);
  return justLate && distance(previousTap, verdict) < flickDistancePx
    ? "nearly a double tap"
    : undefined;
}
