import { round } from "../../../recorder/base/numbers.ts";
import type { Thresholds } from "../thresholds.ts";
import { edgeAt } from "./edges.ts";
import type { TouchRules } from "./rules.ts";
import type { TouchVerdict } from "./verdict.ts";

/** A second touch this many times later than the limit was not meant to follow the first. */
const FOLLOW_UP_FACTOR = 2;

/** Says why a touch became what it did, and by how much it missed being something else. */
export function explainTouch(
  verdict: TouchVerdict,
  thresholds: Thresholds,
  rules: TouchRules = {},
): string {
  return [
    (verdict.leg === "last" ? "after the turn, " : "") + outcomeReason(verdict, thresholds, rules),
    mergeReason(verdict, thresholds),
    spreadReason(verdict, rules),
    edgeReason(verdict, rules),
    verdict.unfinished ? "still down when the trace ended" : "",
  ].filter(Boolean).join("; ");
}

function outcomeReason(
  verdict: TouchVerdict,
  thresholds: Thresholds,
  { speed, splitUs }: TouchRules,
): string {
  const { outcome, reachXPx, reachYPx, durationMs } = verdict;
  const reachPx = Math.max(reachXPx, reachYPx);
  const [tapPx, flickPx] = [
    Math.ceil(thresholds.tapDriftPx) - 1,
    Math.ceil(thresholds.flickDistancePx),
  ];
  const travel = `moved ${reachPx} px in ${ms(durationMs)}`;
  if (verdict.leg === "earlier") {
    return `${travel}, then ${flickPx} px from its farthest point; ` +
      `a turn within ${ms(splitUs! / 1000)} ends one leg and begins another`;
  }
  if (speed && verdict.speedPxPerS !== undefined) {
    return `${travel}, and lifted at ${Math.floor(verdict.speedPxPerS)} px/s; ` +
      `a flick needs ${flickPx} px in under ${ms(thresholds.holdMs)}, and ` +
      `${speed.leastPxPerS} px/s in its last ${
        ms(speed.windowUs / 1000)
      }, which give its direction`;
  }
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

function spreadReason({ spread }: TouchVerdict, { pinchDistancePx }: TouchRules): string {
  if (!spread?.final) return "";
  const changePx = Math.abs(spread.changePx);
  const change = `the two fingers' gap ${spread.changePx < 0 ? "shrank" : "grew"} by ${
    Math.floor(changePx)
  } px`;
  return changePx >= pinchDistancePx!
    ? `${change}, which makes a pinch ${spread.changePx < 0 ? "in" : "out"} as well`
    : `${change}, and a pinch needs ${pinchDistancePx}`;
}

function edgeReason(verdict: TouchVerdict, { edges }: TouchRules): string {
  const edge = edges && verdict.leg !== "last" && edgeAt(edges, verdict);
  return edge
    ? `began within ${edges.marginPx} px of the ${edge} edge, where only edge gestures are made`
    : "";
}

function ms(durationMs: number): string {
  return `${round(durationMs)} ms`;
}
