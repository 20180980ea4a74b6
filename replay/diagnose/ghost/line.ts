import { round } from "../../../recorder/base/numbers.ts";
import type { Contact } from "../contact.ts";
import { across, AXES, type Axis } from "../geometry.ts";
import { mean, median } from "../statistics.ts";
import type { Span } from "../surface.ts";
import type { TraceState } from "../trace_state.ts";
import { BUTTON, isStill, lengthMs, type Pattern, type Sighting } from "./patterns.ts";

/**
 * Taps along a row of keys scatter across it by millimetres. Those of a noisy sensor line keep to
 * one value, or to a hair's breadth.
 */
const LINES: { within?: Span; contacts: number; shareOfBand: number }[] = [
  { contacts: 6, shareOfBand: 0.7 },
  { within: { mm: 0.6, share: 0.0015 }, contacts: 8, shareOfBand: 0.8 },
];
const EXACT_PX = 0.5;

/**
 * A careful hand can keep to a line for a while, and one on the bezel is held at the limit of an
 * axis. So contacts as long as a finger's must be exactly on it, and more of them.
 */
const FINGERLIKE = { meanMs: 45, contacts: 12 };

/** They are on a line, and not at one spot, if they are at this many places along it. */
const PLACES = 4;

/** Still contacts on one x or one y, at different places along it. */
export const line: Pattern = ({ latest, recent }, state) => {
  if (recent.length < LINES[0].contacts || !isStill(latest, state)) return undefined;
  if (!couldBeLine(recent, state)) return undefined;
  for (const axis of AXES) {
    const bandPx = state.surface.pixels(BUTTON, axis);
    const band = recent.filter((each) =>
      Math.abs(each.start[axis] - latest.start[axis]) <= bandPx && isStill(each, state)
    );
    const sighting = band.length >= LINES[0].contacts && lineIn(band, { axis, state });
    if (sighting) return sighting;
  }
  return undefined;
};

/** Rules out ordinary taps cheaply: a line has a brief contact, or many on the last one's x or y. */
function couldBeLine(recent: readonly Contact[], state: TraceState): boolean {
  const { x, y } = recent[recent.length - 1].start;
  let onX = 0;
  let onY = 0;
  for (let index = 0; index < recent.length; index++) {
    const contact = recent[index];
    if (!isStill(contact, state)) continue;
    if (contact.durationMs <= FINGERLIKE.meanMs) return true;
    if (Math.abs(contact.start.x - x) <= 2 * EXACT_PX) onX++;
    if (Math.abs(contact.start.y - y) <= 2 * EXACT_PX) onY++;
  }
  return Math.max(onX, onY) >= FINGERLIKE.contacts;
}

/** `band` ends with the latest contact. */
function lineIn(
  band: readonly Contact[],
  { axis, state }: { axis: Axis; state: TraceState },
): Sighting | undefined {
  const { surface, timed } = state;
  const latest = band[band.length - 1];
  const valuePx = median(band.map(({ start }) => start[axis]));
  const { fromPx = 0, toPx = Infinity } = surface.rangeOf(axis) ?? {};
  const atEdge = valuePx < fromPx + 1 || valuePx >= toPx - 1;
  for (const { within, contacts: least, shareOfBand } of LINES) {
    const withinPx = within ? surface.pixels(within, axis) : EXACT_PX;
    const contacts = band.filter(({ start }) => Math.abs(start[axis] - valuePx) <= withinPx);
    if (contacts.length < Math.max(least, band.length * shareOfBand)) continue;
    if (contacts.at(-1) !== latest) continue;
    const typicalMs = timed ? mean(contacts.map((each) => lengthMs(each, state))) : Infinity;
    if (typicalMs > FINGERLIKE.meanMs && (within || contacts.length < FINGERLIKE.contacts)) {
      continue;
    }
    const apartPx = surface.pixels(BUTTON, across(axis));
    const places = new Set(contacts.map(({ start }) => Math.floor(start[across(axis)] / apartPx)));
    if (places.size < PLACES) continue;
    const where = `${axis} = ${round(valuePx, 0)}`;
    return {
      contacts,
      account: atEdge ? `landed along the edge at ${where}` : `landed on one line, ${where}`,
      shape: axis,
      cause: atEdge
        ? "Ghosts along an edge come from a bezel or a case that presses on the glass, or from " +
          "water or dirt under its rim."
        : "Ghosts on one line come from one sensor trace: look for a crack across it, and reseat " +
          "the panel's cable.",
    };
  }
  return undefined;
}
