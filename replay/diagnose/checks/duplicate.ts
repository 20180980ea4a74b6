import { counted } from "../../../recorder/base/counted.ts";
import { length, type Point } from "../../../recorder/base/geometry.ts";
import { round } from "../../../recorder/base/numbers.ts";
import type { Check } from "../check.ts";
import type { Contact } from "../contact.ts";
import type { CheckResult } from "../diagnosis.ts";
import { Lockstep, ROUNDING_PX, TOGETHER_MS } from "../lockstep.ts";
import { resultOf, Tally } from "../tally.ts";
import type { TraceState } from "../trace_state.ts";

const CHECK = { code: "duplicate", unit: "pairs" } as const;

/**
 * Two real fingers never keep their distance to a tenth of a pixel, nor waver alike, through a
 * stroke of this many reports.
 */
const RIGID = { px: 0.15, pathShare: 0.005, steps: 8, reachPx: 10 };

/**
 * How many pairs at one offset it takes, how many of them must be at exactly that offset or rigid,
 * and what share of all contacts they must be.
 */
const ENOUGH = [
  { pairs: 1, exact: 1, rigid: 1, share: 0.8 },
  { pairs: 3, exact: 3, rigid: 0, share: 0.75 },
  { pairs: 5, exact: 0, rigid: 0, share: 0.9 },
  { pairs: 3, exact: 3, rigid: 3, share: 0 },
];

/** A contact has one twin. Where this share of pairs are links of a chain, it is a row of fingers. */
const CHAINED_SHARE = 0.2;

const KEPT = { offsets: 32, contacts: 32 };

/** The pairs that were seen at one offset. An axis is NaN while every twin was held at its edge. */
interface Offset {
  x: number;
  y: number;
  tally: Tally;
  /** The `order` of each contact of the latest pairs. Keeping the contacts makes the heap grow. */
  members: number[];
  exact: number;
  rigid: number;
  chained: number;
}

/** Whether each finger is reported twice. */
export class DuplicateCheck implements Check {
  readonly #state: TraceState;
  readonly #justEnded: Contact[] = [];
  readonly #offsets: Offset[] = [];
  readonly #lockstep: Lockstep;

  constructor(state: TraceState) {
    this.#state = state;
    this.#lockstep = new Lockstep(state);
  }

  landed(contact: Contact): void {
    this.#lockstep.landed(contact);
  }

  moved(contact: Contact): void {
    this.#lockstep.moved(contact);
  }

  ended(contact: Contact): void {
    if (contact.guessed) return;
    const others = this.#justEnded;
    const oldestMs = contact.endMs - TOGETHER_MS;
    while (others.length > 0 && (others[0].endMs < oldestMs || others.length > KEPT.contacts)) {
      others.shift();
    }
    for (let index = 0; index < others.length; index++) {
      if (areAlike(others[index], contact)) this.#count(others[index], contact);
    }
    others.push(contact);
  }

  result(): CheckResult {
    const { code } = CHECK;
    const { contacts, record } = this.#state;
    const [best] = this.#offsets.toSorted((a, b) => b.tally.count - a.tally.count);
    const pairs = best?.tally.count ?? 0;
    const share = Math.min(1, 2 * pairs / contacts);
    const doubled = ENOUGH.some((it) =>
      pairs >= it.pairs && best.exact >= it.exact && best.rigid >= it.rigid && share >= it.share
    );
    if (doubled && best.chained <= pairs * CHAINED_SHARE) {
      return resultOf(CHECK, [{
        tally: best.tally,
        status: "warn",
        message: () =>
          `${share === 1 ? "Every contact" : counted(pairs, "contact")} had a twin ${
            whereOf(best)
          }, ` +
          `which landed, moved and lifted with it (${counted(pairs, "pair")}).`,
        advice: "Every tap will count as two fingers. Look for two drivers on one panel, or a " +
          "controller whose configuration is for another sensor. To prove it, run " +
          `${record.guided}, which asks for a known number of fingers.`,
      }])!;
    }
    return contacts > 2 * pairs
      ? { code, status: "pass", message: `No doubling in ${counted(contacts, "contact")}.` }
      : { code, status: "untested", message: "Needs touches with one finger; record a few." };
  }

  #count(first: Contact, second: Contact): void {
    const kept = this.#lockstep.take(first, second);
    if (!kept && driftPx(first, second) > 2 * ROUNDING_PX) return;
    const dx = kept ? kept.x : second.start.x - first.start.x;
    const dy = kept ? kept.y : second.start.y - first.start.y;
    const offset = this.#offsetNear(dx, dy) ?? this.#keep(dx, dy);
    if (Number.isNaN(offset.x + offset.y)) complete(offset, { x: dx, y: dy });
    offset.tally.add(() => second.atStart(`a twin of contact ${first.id}`));
    // Two real fingers can end as far apart as they began, by chance.
    const wavered = !kept && this.#lockstep.followsAll && first.steps === second.steps;
    if (kept?.long || (!wavered && areRigid(first, second))) offset.rigid++;
    const offPx = length(Math.abs(dx) - Math.abs(offset.x), Math.abs(dy) - Math.abs(offset.y));
    if (kept?.long || offPx <= RIGID.px) offset.exact++;
    const { members } = offset;
    if (members.includes(first.order) || members.includes(second.order)) offset.chained++;
    if (members.push(first.order, second.order) > KEPT.contacts) members.length = 0;
  }

  #offsetNear(dx: number, dy: number): Offset | undefined {
    const offsets = this.#offsets;
    for (let index = 0; index < offsets.length; index++) {
      const { x, y } = offsets[index];
      // Either of the two may end first.
      if ((agree(x, dx) && agree(y, dy)) || (agree(x, -dx) && agree(y, -dy))) return offsets[index];
    }
    return undefined;
  }

  /** Makes room by forgetting the oldest of the rarest offsets. */
  #keep(x: number, y: number): Offset {
    const offsets = this.#offsets;
    if (offsets.length === KEPT.offsets) {
      const rarest = offsets.reduce((a, b) => b.tally.count < a.tally.count ? b : a);
      offsets.splice(offsets.indexOf(rarest), 1);
    }
    const offset: Offset = {
      x,
      y,
      tally: new Tally(),
      members: [],
      exact: 0,
      rigid: 0,
      chained: 0,
    };
    offsets.push(offset);
    return offset;
  }
}

function whereOf(offset: Point): string {
  const [x, y] = [round(offset.x, 0), round(offset.y, 0)];
  if (Number.isNaN(x + y)) return "on the edge";
  return x === 0 && y === 0 ? "on the same spot" : `${x} px away in x and ${y} in y`;
}

/** An offset that is unknown agrees with any. */
function agree(aPx: number, bPx: number): boolean {
  return !(Math.abs(aPx - bPx) > ROUNDING_PX);
}

/** Fills in the axis that was unknown, from an offset that agrees with it one way round or the other. */
function complete(offset: Offset, { x, y }: Point): void {
  const sign = agree(offset.x, x) && agree(offset.y, y) ? 1 : -1;
  if (Number.isNaN(offset.x)) offset.x = sign * x;
  if (Number.isNaN(offset.y)) offset.y = sign * y;
}

/** Whether two contacts that ended together also overlapped, landed together and reported alike. */
function areAlike(a: Contact, b: Contact): boolean {
  return a.slot !== b.slot && Math.abs(a.startMs - b.startMs) <= TOGETHER_MS &&
    Math.abs(a.steps - b.steps) <= 1;
}

function areRigid(a: Contact, b: Contact): boolean {
  return a.steps >= RIGID.steps && a.reachPx >= RIGID.reachPx && driftPx(a, b) <= RIGID.px &&
    Math.abs(a.pathPx - b.pathPx) <= RIGID.px + a.pathPx * RIGID.pathShare;
}

/** How far their offset at the end is from that at the start. */
function driftPx(a: Contact, b: Contact): number {
  return length(b.x - b.start.x - (a.x - a.start.x), b.y - b.start.y - (a.y - a.start.y));
}
