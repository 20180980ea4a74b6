import { round } from "../../../recorder/base/numbers.ts";
import type { Thresholds } from "../thresholds.ts";
import type { TouchVerdict } from "./verdict.ts";

/** A second touch this many times later than the limit was not meant to follow the first. */
const FOLLOW_UP_FACTOR = 2;

/** Says why a touch became what it did, and by how much it missed being something else. */
export function explainTouch(verdict: TouchVerdict, thresholds: Thresholds): string {
  return [
    outcomeReason(verdict, thresholds),
    mergeReason(verdict, thresholds),
    verdict.unfinished ? "still down when the trace ended" : "",
  ].filter(Boolean).join("; ");
}

function outcomeReason(verdict: TouchVerdict, thresholds: Thresholds): string {
  const { outcome, reachXPx, reachYPx, durationMs } = verdict;
  const reachPx = Math.max(reachXPx, reachYPx);
  const [tapPx, flickPx] = [
    Math.ceil(thresholds.tapDriftPx) - 1,
    Math.ceil(thresholds.flickDistancePx),
  ];
  const travel = `moved ${reachPx} px in ${ms(durationMs)}`;
  switch (outcome) {
    case "tap":
      return `${travel}; a tap allows ${tapPx} px and under ${ms(thresholds.holdMs)}`;
    case "flickup":
    case "flickdown":
    case "flickleft":
    case "flickright":
      return `${travel}, and ${Math.min(reachXPx, reachYPx)} px across; ` +
        `a flick needs ${flickPx} px in under ${ms(thresholds.holdMs)}`;
    case "none":
      return reachPx < flickPx
        ? `moved ${reachPx} px; a tap allows ${tapPx}, a flick needs ${flickPx}`
        : `moved ${reachPx} px on both axes; a flick needs one to be the longer`;
    case "cancelled":
      return `${travel}, then was cancelled; a cancelled finger makes no tap or flick`;
    case "hover": {
      const quick = reachPx <= tapPx ? "tap" : reachPx >= flickPx ? "flick" : "tap or flick";
      const late = verdict.unfinished ? "" : `, ${ms(durationMs - thresholds.holdMs)} sooner`;
      return `${travel}; a ${quick} must lift before ${ms(thresholds.holdMs)}${late}`;
    }
    case "unreported":
      return `${travel}, long enough to hover, but lifted while another finger was undecided ` +
        "or a tap was waiting";
  }
}

function mergeReason({ merge, previousTap, outcome }: TouchVerdict, limits: Thresholds): string {
  if (merge === "fingers") return "overlapped another finger that did the same";
  const since = previousTap ? `landed ${ms(previousTap.sinceMs)} after the last tap did` : "";
  if (merge === "repeat") return `${since}, so adds to its count`;
  if (merge === "tapandhold") return `${since}, so makes a tap and hold`;
  if (!previousTap || (outcome !== "tap" && outcome !== "hover")) return "";
  const { sinceMs } = previousTap;
  if (sinceMs < limits.multiTapMs || sinceMs >= limits.multiTapMs * FOLLOW_UP_FACTOR) return "";
  const missed = outcome === "tap" ? "double tap" : "tap and hold";
  return `${since}; a ${missed} needs under ${ms(limits.multiTapMs)}`;
}

function ms(durationMs: number): string {
  return `${round(durationMs)} ms`;
}
