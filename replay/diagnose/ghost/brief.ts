import { distanceBetween } from "../../../recorder/base/geometry.ts";
import { clamp } from "../../../recorder/base/numbers.ts";
import { mean, median } from "../statistics.ts";
import type { Span } from "../surface.ts";
import { duration, place } from "../wording.ts";
import { isStill, lengthMs, ORDINARY_MS, type Pattern } from "./patterns.ts";

/** About one real touch in forty is as brief as these, so several at one spot are not a hand's. */
const CLUSTERS: { within: Span; contacts: number; meanMs: number }[] = [
  { within: { mm: 1, share: 0.0025 }, contacts: 6, meanMs: 22 },
  { within: { mm: 2.5, share: 0.007 }, contacts: 10, meanMs: 26 },
  { within: { mm: 1.5, share: 0.004 }, contacts: 16, meanMs: 36 },
];
const CLUSTER_SHARE = 0.75;

/** One frame of a fast panel, and of a slow one. */
const FRAME_MS = { fast: 12, slow: 20 };

/**
 * A person's briefest taps are the tail of their others. Ghosts of one frame stand apart: there are
 * this many, and few contacts are just a little longer.
 */
const BLIPS = { contacts: 8, share: 0.15, longerFactor: 2.5, longerShare: 1 / 3 };

/**
 * Two intervals this nearly equal are a timer's. It takes a long period to rule out a person's
 * rhythm, or a shorter one with contacts too brief for a finger, or on the very same pixel.
 */
const PERIOD = { share: 0.002, leastMs: 2, mostMs: 20 };
const TIMERS = [
  { periodMs: 2000, longestMs: Infinity, withinPx: 1.5 },
  { periodMs: 400, longestMs: 35, withinPx: 1.5 },
  { periodMs: 450, longestMs: Infinity, withinPx: 0 },
  { periodMs: 1000, longestMs: FRAME_MS.fast, withinPx: Infinity },
];

/** Brief contacts that scatter a little about one spot. */
export const looseCluster: Pattern = ({ latest, nearby }, state) => {
  if (nearby.length < CLUSTERS[0].contacts || !isStill(latest, state)) return undefined;
  const { surface } = state;
  const still = nearby.filter((each) => isStill(each, state));
  const [x, y] = [still.map(({ start }) => start.x), still.map(({ start }) => start.y)].map(median);
  for (const rule of CLUSTERS) {
    const within = surface.limit(rule.within);
    const contacts = still.filter(({ start }) => surface.between(start, { x, y }) <= within);
    if (contacts.length < Math.max(rule.contacts, still.length * CLUSTER_SHARE)) continue;
    if (mean(trimmed(contacts.map((each) => lengthMs(each, state)))) > rule.meanMs) continue;
    const account = `clustered about ${place({ x, y })}, too briefly for a finger`;
    return { contacts, account, shape: "spot" };
  }
  return undefined;
};

/** Contacts of a single frame, wherever they land. */
export const blips: Pattern = ({ latest, recent }, state) => {
  if (lengthMs(latest, state) > FRAME_MS.slow) return undefined;
  const lengthsMs = recent.map((each) => lengthMs(each, state));
  // With nothing longer beside them, touches of a slow panel's frame may be a light hand's.
  const mixed = lengthsMs.some((ms) => ms >= ORDINARY_MS);
  for (const limitMs of mixed ? [FRAME_MS.fast, FRAME_MS.slow] : [FRAME_MS.fast]) {
    const contacts = recent.filter((each, n) => lengthsMs[n] <= limitMs && isStill(each, state));
    const longer = lengthsMs.filter((ms) => ms > limitMs && ms <= limitMs * BLIPS.longerFactor);
    if (contacts.length < Math.max(BLIPS.contacts, recent.length * BLIPS.share)) continue;
    if (longer.length > contacts.length * BLIPS.longerShare) continue;
    return { contacts, account: "lasted a single frame each, which is too brief for a finger" };
  }
  return undefined;
};

/** Three contacts at an exact period. */
export const timer: Pattern = ({ latest, recent, nearby }, state) => {
  if (nearby.length < 3 && latest.durationMs > FRAME_MS.fast) return undefined;
  if (!isStill(latest, state)) return undefined;
  for (const { periodMs, longestMs, withinPx } of TIMERS) {
    const oneSpot = withinPx < Infinity;
    if (lengthMs(latest, state) > longestMs || (oneSpot && nearby.length < 3)) continue;
    const contacts = (oneSpot ? nearby : recent).filter((each) =>
      lengthMs(each, state) <= longestMs && isStill(each, state) &&
      distanceBetween(each.start, latest.start) + (withinPx === 0 ? each.pathPx : 0) <= withinPx
    );
    // Among many taps on one button, some three are evenly spaced by chance.
    if (contacts.length < Math.max(3, oneSpot ? nearby.length * CLUSTER_SHARE : 0)) continue;
    contacts.splice(0, contacts.length - 3);
    const [firstMs, secondMs] = [1, 2].map((n) => contacts[n].startMs - contacts[n - 1].startMs);
    const slackMs = clamp(firstMs * PERIOD.share, [PERIOD.leastMs, PERIOD.mostMs]);
    if (firstMs < periodMs || Math.abs(firstMs - secondMs) > slackMs) continue;
    return {
      contacts,
      account: `came${oneSpot ? ` at ${place(latest.start)}` : ""} exactly ${
        duration(firstMs)
      } apart`,
      shape: oneSpot ? "spot" : undefined,
      cause: "An exact period is a timer's: look for the controller recalibrating or resetting, " +
        "or for something that polls its bus.",
    };
  }
  return undefined;
};

/** Without the longest, which may be a real touch that happened to land there. */
function trimmed(lengthsMs: number[]): number[] {
  return lengthsMs.sort((a, b) => a - b).slice(0, -1);
}
