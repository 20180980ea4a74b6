import type { Contact } from "../contact.ts";
import { across } from "../geometry.ts";
import type { Span } from "../surface.ts";
import { Tally } from "../tally.ts";
import type { Ruler } from "./ruler.ts";
import type { Symptom } from "./symptom.ts";

/**
 * What a finger does on the other axis before this one should have changed too. Even along a ruler
 * it wavers by a unit, and separate touches do not land on one exact line.
 */
const TRAVEL = { span: { mm: 10, share: 0.025 } satisfies Span, moves: 20 };
const PLACES = { span: { mm: 3, share: 0.008 } satisfies Span, contacts: 3 };

/** A panel's filter can hold an axis through the slow middle of a stroke for less than this. */
const SCRAP: Span = { mm: 20, share: 0.06 };

const BEZEL_STROKE: Span = { mm: 20, share: 0.05 };

/** An axis that has changed before must then keep its value through this many contacts. */
const LATER_CONTACTS = 6;

/** Briefer contacts that never move are left to `ghost`, as a sensor line that is noisy. */
const FINGER_MS = 60;

const KEPT_CONTACTS = 64;

/** Looks for an axis that keeps one value whatever the fingers do. */
export class Freeze {
  readonly #ruler: Ruler;
  #valuePx = NaN;
  #everChanged = false;
  /** What happened since the value last changed. Most runs are one report, and get none. */
  #run: Run | undefined;
  #found: Symptom | undefined;

  constructor(ruler: Ruler) {
    this.#ruler = ruler;
  }

  add(contact: Contact): void {
    const valuePx = this.#ruler.axis === "x" ? contact.x : contact.y;
    if (valuePx === this.#valuePx) return this.#kept(contact);
    const first = Number.isNaN(this.#valuePx);
    this.#everChanged = !first;
    if (this.#run) this.#close();
    this.#valuePx = valuePx;
    if (first) this.#kept(contact);
  }

  symptom(): Symptom | undefined {
    this.#close();
    return this.#found;
  }

  #kept(contact: Contact): void {
    const landed = contact.steps === 0;
    if (!this.#run && !landed) return;
    const { axis } = this.#ruler;
    const otherPx = contact[across(axis)];
    const run = this.#run ??= { contacts: [], moves: 0, fromPx: otherPx, toPx: otherPx };
    run.fromPx = Math.min(run.fromPx, otherPx);
    run.toPx = Math.max(run.toPx, otherPx);
    if (contact.stepPx > 0) run.moves++;
    if (landed && run.contacts.length < KEPT_CONTACTS) run.contacts.push(contact);
  }

  #close(): void {
    const run = this.#run;
    this.#run = undefined;
    if (!run || this.#found || !this.#isFrozen(run)) return;
    const guessed = run.contacts.some((each) => each.guessed?.includes(this.#ruler.axis));
    const tally = new Tally();
    for (const contact of run.contacts) tally.add(() => contact.atStart("never left the line"));
    this.#found = { kind: "frozen", valuePx: this.#valuePx, tally, guessed };
  }

  #isFrozen({ contacts, moves, fromPx, toPx }: Run): boolean {
    const ruler = this.#ruler;
    const span = contacts.length === 1 && !contacts[0].seenLanding ? SCRAP : TRAVEL.span;
    const travelled = moves >= TRAVEL.moves && toPx - fromPx >= ruler.pixels(span);
    const atEdge = ruler.mayEndAt(this.#valuePx);
    if (this.#everChanged) return travelled && !atEdge && contacts.length >= LATER_CONTACTS;
    const fingers = contacts.filter((each) => each.durationMs >= FINGER_MS || each.pathPx > 0);
    const scattered = fingers.length >= Math.max(PLACES.contacts, contacts.length / 2) &&
      toPx - fromPx >= ruler.pixels(PLACES.span);
    return (travelled || scattered) && !(atEdge && this.#couldFollowBezel(contacts));
  }

  /** A finger along the bezel is held at the edge too, but goes a long way there, and alone. */
  #couldFollowBezel(contacts: readonly Contact[]): boolean {
    return contacts.every(({ reachPx, startMs }, index) =>
      reachPx >= this.#ruler.pixels(BEZEL_STROKE) && !(startMs < contacts[index - 1]?.endMs)
    );
  }
}

/** The range is of the other axis. */
interface Run {
  contacts: Contact[];
  moves: number;
  fromPx: number;
  toPx: number;
}
