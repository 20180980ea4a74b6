import type { Contact } from "../contact.ts";
import type { Span, Surface } from "../surface.ts";
import type { Pattern } from "./patterns.ts";

/**
 * Runs of contacts that hands cannot make: the briefer they are, the fewer a second it takes.
 * Typing reaches about 12 a second, and drumming about 20 but on ten spots at most. A real storm had
 * 47 a second.
 */
const STORMS = [
  { contacts: 16, perSecond: 8, medianMs: 35, spots: 12 },
  { contacts: 30, perSecond: 15, medianMs: 70, spots: 16 },
  { contacts: 48, perSecond: 25, medianMs: Infinity, spots: 20 },
  { contacts: 48, perSecond: 40, medianMs: 70, spots: 1 },
];

/** Landings nearer than this may be one finger's. */
const SPOT: Span = { mm: 10, share: 0.03 };

/** Whole hands land together, then need at least this long to come down again. */
const CHORD_PAUSE_MS = 100;

/** More scattered contacts, or briefer ones, than hands can make. */
export const storm: Pattern = ({ latest: { endMs }, recent }, { surface }) => {
  for (let index = 0; index < STORMS.length; index++) {
    const rule = STORMS[index];
    const first = recent.length - rule.contacts;
    if (first < 0 || endMs - recent[first].endMs > rule.contacts / rule.perSecond * 1000) continue;
    let brief = 0;
    for (let n = first; n < recent.length; n++) if (recent[n].durationMs <= rule.medianMs) brief++;
    if (brief < rule.contacts / 2) continue;
    const contacts = recent.slice(first);
    if (areChords(contacts) || countSpots(contacts, surface) < rule.spots) continue;
    return { contacts, account: "came in a storm, scattered faster than hands can tap" };
  }
  return undefined;
};

/** Whether most of the time passed in pauses between bunches of landings. */
function areChords(contacts: readonly Contact[]): boolean {
  const startsMs = contacts.map(({ startMs }) => startMs).sort((a, b) => a - b);
  const spanMs = startsMs[startsMs.length - 1] - startsMs[0];
  const leastMs = Math.max(CHORD_PAUSE_MS, 3 * spanMs / contacts.length);
  let pausedMs = 0;
  for (let index = 1; index < startsMs.length; index++) {
    const gapMs = startsMs[index] - startsMs[index - 1];
    if (gapMs >= leastMs) pausedMs += gapMs;
  }
  return pausedMs >= spanMs / 2;
}

function countSpots(contacts: readonly Contact[], surface: Surface): number {
  const apart = surface.limit(SPOT);
  const spots: Contact[] = [];
  for (const contact of contacts) {
    if (spots.every(({ start }) => surface.between(start, contact.start) > apart)) {
      spots.push(contact);
    }
  }
  return spots.length;
}
