import { clamp } from "../../../recorder/base/numbers.ts";
import type { Contact } from "../contact.ts";
import type { TraceState } from "../trace_state.ts";
import { duration } from "../wording.ts";
import { isStill, type Pattern, type Sighting } from "./patterns.ts";

const RUN = { contacts: 10, shortestMs: 20 };

/**
 * A shorter run must keep time to a frame's wobble. It is too short to show the panel's frame, so the
 * longest is assumed; exact as it is, chance is then allowed this many times more.
 */
const SHORT_RUN = { contacts: 6, chanceFactor: 300 };

/** A run's intervals may differ by up to a frame, as a clock's do once a panel has polled it. */
const SPREAD = { share: 0.04, leastMs: 2, mostMs: 20 };

/** The standard deviation of a steady person's intervals: a share of them, but never less. */
const PERSON = { share: 0.03, leastMs: 6 };

/**
 * A run is a ghost's if that person would match it no more often than this. Picking one out of other
 * touches gives chance more tries.
 */
const MOST_CHANCE = { alone: 1e-6, amongOthers: 1e-9 };

/** Frames from 100 to 60 Hz can hide all of a person's unevenness. A frame's time wobbles a little. */
const FRAME = { hidingMs: 10, longestMs: 17, wobbleMs: 2 };

/** The most other touches that are passed over between the last two beats. */
const MOST_BETWEEN = 3;

/** Still contacts as regular as a clock, anywhere or at one place, alone or among real touches. */
export const beat: Pattern = ({ latest, recent, nearby }, state) => {
  if (!isStill(latest, state)) return undefined;
  return beatOf(recent, state) ?? beatOf(nearby, state);
};

function beatOf(candidates: readonly Contact[], state: TraceState): Sighting | undefined {
  if (candidates.length < SHORT_RUN.contacts) return undefined;
  for (let between = 0; between <= MOST_BETWEEN; between++) {
    const sighting = runOf(candidates, { between, state });
    if (sighting) return sighting;
  }
  return undefined;
}

/** Follows back the beat that the last candidate sets with the one before those `between`. */
function runOf(
  candidates: readonly Contact[],
  { between, state }: { between: number; state: TraceState },
): Sighting | undefined {
  const last = candidates.length - 1;
  const run = [candidates[last]];
  const beatMs = run[0].startMs - candidates[last - 1 - between].startMs;
  if (beatMs < RUN.shortestMs) return undefined;
  const spreadMs = clamp(beatMs * SPREAD.share, [SPREAD.leastMs, SPREAD.mostMs]);
  let shortestMs = beatMs;
  let longestMs = beatMs;
  for (let index = last - 1 - between; index >= 0; index--) {
    const contact = candidates[index];
    const { startMs } = run[run.length - 1];
    const intervalMs = startMs - contact.startMs;
    // A real touch may land about when a beat is due, so of two the nearer is taken.
    const nextOffMs = index > 0 ? startMs - candidates[index - 1].startMs - beatMs : Infinity;
    if (Math.abs(nextOffMs) < Math.abs(intervalMs - beatMs) || !isStill(contact, state)) continue;
    if (intervalMs > shortestMs + spreadMs) return undefined;
    if (intervalMs < longestMs - spreadMs) continue;
    shortestMs = Math.min(shortestMs, intervalMs);
    longestMs = Math.max(longestMs, intervalMs);
    const short = run.push(contact) < RUN.contacts;
    const rangeMs = longestMs - shortestMs;
    if (run.length < SHORT_RUN.contacts || (short && rangeMs > FRAME.wobbleMs)) continue;
    // Every second tap of a person keeps time as well as each one does, so all of them set the pace.
    const paceMs = (run[0].startMs - contact.startMs) / (last - index);
    const chance = chanceWithin(short ? FRAME.longestMs : beforeRounding(rangeMs, run), paceMs);
    const company = run.length > last - index ? "alone" : "amongOthers";
    const mostChance = MOST_CHANCE[company] * (short ? SHORT_RUN.chanceFactor : 1);
    if (chance ** (run.length - 1) > mostChance) continue;
    const account = `came at a regular beat, one every ${duration((shortestMs + longestMs) / 2)}`;
    return { contacts: run.reverse(), account };
  }
  return undefined;
}

/** How often a steady person's interval falls in a range this wide about its mean. */
function chanceWithin(rangeMs: number, paceMs: number): number {
  const deviationMs = Math.max(PERSON.leastMs, paceMs * PERSON.share);
  // Within 0.04 of the normal distribution's own answer.
  return Math.tanh(rangeMs / deviationMs / Math.sqrt(2 * Math.PI));
}

/**
 * The widest that a spread of intervals can have been before the panel rounded them to its
 * frames. A still finger may send no reports, so the frame is read off the taps' differing lengths.
 */
function beforeRounding(spreadMs: number, run: readonly Contact[]): number {
  const lengthsMs = run.map(({ durationMs }) => durationMs).sort((a, b) => a - b);
  const stepsMs = lengthsMs.slice(1).map((ms, index) => ms - lengthsMs[index])
    .filter((ms) => ms > FRAME.wobbleMs);
  if (stepsMs.length === 0) return spreadMs;
  const frameMs = Math.min(FRAME.longestMs, ...stepsMs);
  const hidden = spreadMs <= FRAME.wobbleMs && frameMs >= FRAME.hidingMs;
  return hidden || Math.abs(spreadMs - frameMs) <= FRAME.wobbleMs ? spreadMs + frameMs : spreadMs;
}
