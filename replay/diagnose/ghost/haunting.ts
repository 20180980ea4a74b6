import { counted } from "../../../recorder/base/counted.ts";
import type { Point } from "../../../recorder/base/geometry.ts";
import { round } from "../../../recorder/base/numbers.ts";
import type { Contact } from "../contact.ts";
import type { Region } from "../diagnosis.ts";
import { type Axis, rangeOf } from "../geometry.ts";
import { sidesOf } from "../region.ts";
import { Tally } from "../tally.ts";
import { duration } from "../wording.ts";
import type { Sighting } from "./patterns.ts";

/** The most separate places that are kept of one pattern. */
const MAX_PLACES = 4;

/** Two corners of the area that some ghosts landed in. */
interface Place {
  shape: "spot" | Axis;
  corners: Point[];
}

/** The contacts that fitted one pattern. */
export class Haunting {
  readonly tally = new Tally();
  /** Its account stands for them all. */
  readonly first: Sighting;
  /** How many of them a more telling pattern has claimed since. */
  claimed = 0;
  readonly #places: Place[] = [];
  #fromMs = Infinity;
  #toMs = -Infinity;

  constructor(first: Sighting) {
    this.first = first;
  }

  add(contact: Contact, timed: boolean): void {
    this.#fromMs = Math.min(this.#fromMs, contact.startMs);
    this.#toMs = Math.max(this.#toMs, contact.endMs);
    const note = timed ? `down for ${duration(contact.durationMs)}` : "landed here";
    this.tally.add(() => contact.atStart(note));
  }

  /** Notes where a sighting was. */
  seenAt({ shape, contacts }: Sighting): void {
    if (!shape) return;
    const corners = cornersOf(contacts.map(({ start }) => start));
    const known = this.#places.find((place) => place.shape === shape && meet(place, corners));
    if (known) known.corners = cornersOf([...known.corners, ...corners]);
    else if (this.#places.length < MAX_PLACES) this.#places.push({ shape, corners });
  }

  /** A sentence about them. */
  account(timed: boolean): string {
    const { count } = this.tally;
    const spanMs = Math.max(1, this.#toMs - this.#fromMs);
    const perSecond = count / spanMs * 1000;
    const rate = `${round(perSecond, perSecond < 1 ? 2 : 1)} a second`;
    const when = timed && count > 1 ? ` in ${duration(spanMs)} (${rate})` : "";
    return `${counted(count, "contact")}${when} ${this.first.account}.`;
  }

  regions(proven: boolean): Region[] {
    return this.#places.map(({ shape, corners }) => ({
      kind: shape === "spot" ? "ghost-cluster" : "ghost-line",
      proven,
      label: shape === "spot" ? "Ghosts" : "Line of ghosts",
      ...sidesOf("x", rangeOf(corners, "x")),
      ...sidesOf("y", rangeOf(corners, "y")),
    }));
  }
}

function cornersOf(points: readonly Point[]): Point[] {
  const [xs, ys] = [rangeOf(points, "x"), rangeOf(points, "y")];
  return [{ x: xs.fromPx, y: ys.fromPx }, { x: xs.toPx, y: ys.toPx }];
}

function meet({ corners: [low, high] }: Place, [from, to]: readonly Point[]): boolean {
  return from.x <= high.x && to.x >= low.x && from.y <= high.y && to.y >= low.y;
}
