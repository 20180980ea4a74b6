import type { Point } from "../../../recorder/base/geometry.ts";
import type { Contact } from "../contact.ts";
import type { Axis } from "../geometry.ts";
import type { Span } from "../surface.ts";
import type { TraceState } from "../trace_state.ts";
import { place } from "../wording.ts";

/** Contacts that fit a pattern, and what they did, to end a sentence about them. */
export interface Sighting {
  contacts: readonly Contact[];
  account: string;
  /** They are at one spot, or on a line that keeps one value of this axis. */
  shape?: "spot" | Axis;
  /** What to try, if the pattern points to a cause of its own. */
  cause?: string;
}

/** The contact that has just ended, and those before it. Each list ends with it. */
export interface Company {
  latest: Contact;
  recent: readonly Contact[];
  nearby: readonly Contact[];
}

/** Looks for something unlike a hand that the latest contact is part of. */
export type Pattern = (company: Company, state: TraceState) => Sighting | undefined;

/** Taps on one button scatter over about this much. */
export const BUTTON: Span = { mm: 5, share: 0.015 };

/**
 * A person who taps one button hits the same pixel now and then, but not most of the time. Fewer
 * will do at the limit of an axis, where a finger's middle cannot reach.
 */
const EXACT = { withinPx: 0.5, contacts: 6, contactsAtLimit: 4, shareOfNearby: 0.7 };

/**
 * Noise moves a ghost by a pixel. A steady hand might keep that close for a while, but not long,
 * unless pixels are so coarse that a button has few of them.
 */
const WAVERING = { withinPx: 1, contacts: 12, shareOfNearby: 0.9, leastButtonPx: 10 };

/** A touch that lasts this long is an ordinary one. */
export const ORDINARY_MS = 60;

/** No finger leaves and comes back so soon; the quickest taps in real recordings leave for 76 ms. */
export const RETURN_MS = 35;
const FLICKER = { within: { mm: 2, share: 0.006 }, returns: 5 };

/** Still contacts on the very same pixel. */
export const fixedSpot: Pattern = ({ latest, nearby }, state) => {
  if (nearby.length < EXACT.contactsAtLimit || !isStill(latest, state)) return undefined;
  const atLimit = state.surface.isAtLimit(latest.start);
  const contacts = around(latest.start, nearby, EXACT).filter((each) => isStill(each, state));
  const needed = atLimit ? EXACT.contactsAtLimit : EXACT.contacts;
  if (contacts.length < Math.max(needed, nearby.length * EXACT.shareOfNearby)) return undefined;
  const limit = atLimit ? ", the limit of an axis, which points to the driver" : "";
  return {
    contacts,
    account: `landed on exactly the same spot, ${place(latest.start)}${limit}`,
    shape: "spot",
  };
};

/** Still contacts that never stray more than a pixel from one spot. */
export const waveringSpot: Pattern = ({ latest, nearby }, state) => {
  if (nearby.length < WAVERING.contacts || !isStill(latest, state)) return undefined;
  const { surface } = state;
  if (surface.limit(BUTTON) < surface.measure(WAVERING.leastButtonPx, 0)) return undefined;
  const spot = { x: middleOf(nearby, "x"), y: middleOf(nearby, "y") };
  const contacts = around(spot, nearby, WAVERING).filter((each) => isStill(each, state));
  const needed = Math.max(WAVERING.contacts, nearby.length * WAVERING.shareOfNearby);
  if (contacts.length < needed || contacts.at(-1) !== latest) return undefined;
  return { contacts, account: `landed within a pixel of one spot, ${place(spot)}`, shape: "spot" };
};

/** One spot that keeps landing again before a finger could have left it. */
export const flicker: Pattern = ({ latest, nearby }, { surface }) => {
  if (nearby.length <= FLICKER.returns) return undefined;
  const within = surface.limit(FLICKER.within);
  const contacts = nearby.filter(({ start }) => surface.between(start, latest.start) <= within);
  let returns = 0;
  for (let index = 1; index < contacts.length; index++) {
    if (contacts[index].startMs - contacts[index - 1].endMs <= RETURN_MS) returns++;
  }
  if (returns < Math.max(FLICKER.returns, contacts.length / 2)) return undefined;
  const spot = place(contacts[0].start);
  return {
    contacts,
    account: `came at one spot, ${spot}, faster than a finger can lift and land`,
    shape: "spot",
  };
};

/** Whether a contact stayed where it landed, as a tap does. */
export function isStill({ reachPx }: Contact, { thresholds }: TraceState): boolean {
  return reachPx < thresholds.tapDriftPx;
}

/**
 * How long a contact lasted, or an ordinary time where that is unknown: it was cut short, or a
 * browser's clock is too coarse to tell a tap from nothing.
 */
export function lengthMs({ durationMs, lifted }: Contact, { header }: TraceState): number {
  const unknown = !lifted || (durationMs === 0 && header.source === "web");
  return unknown ? Math.max(durationMs, ORDINARY_MS) : durationMs;
}

function around(
  { x, y }: Point,
  contacts: readonly Contact[],
  { withinPx }: { withinPx: number },
): Contact[] {
  return contacts.filter(({ start }) =>
    Math.abs(start.x - x) <= withinPx && Math.abs(start.y - y) <= withinPx
  );
}

/** Halfway across the landings on an axis, leaving out the outermost twentieth at each end. */
function middleOf(contacts: readonly Contact[], axis: "x" | "y"): number {
  const values = contacts.map(({ start }) => start[axis]).sort((a, b) => a - b);
  const trimmed = Math.floor(values.length / 20);
  return (values[trimmed] + values[values.length - 1 - trimmed]) / 2;
}
