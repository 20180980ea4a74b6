import type { Contact } from "../contact.ts";
import type { TraceState } from "../trace_state.ts";
import { duration, place } from "../wording.ts";
import type { Pattern } from "./patterns.ts";

/**
 * A resting thumb creeps, and its pressure and size change. A panel's filter can hide that for some
 * seconds, but not for this long; the less still a contact is, the longer it takes.
 */
const LIFELESS = [
  { reachPx: 0.5, leastMs: 15_000 },
  { reachPx: 2, leastMs: 120_000 },
];

/** A contact that is silent may be a finger that Linux has nothing new to say of. */
const LEAST_REPORTS = 10;

/** Whether a contact kept being reported, unchanged, for longer than a finger keeps still. */
export function isPhantom(contact: Contact, { timed }: TraceState): boolean {
  const { steps, pulses, reachPx, timeMs, startMs } = contact;
  return timed && steps >= LEAST_REPORTS && pulses <= 1 &&
    LIFELESS.some((rule) => reachPx < rule.reachPx && timeMs - startMs >= rule.leastMs);
}

/** One such contact. */
export const phantom: Pattern = ({ latest }, state) => {
  if (!isPhantom(latest, state)) return undefined;
  return {
    contacts: [latest],
    account: `stayed at ${place(latest.start)} for ${duration(latest.durationMs)}, reported all ` +
      "the while and stiller than a finger",
    shape: "spot",
    cause: "Something lies on the glass there, or the panel took its baseline while it was " +
      "touched. Clean and dry it, then restart the device with nothing on the screen.",
  };
};
