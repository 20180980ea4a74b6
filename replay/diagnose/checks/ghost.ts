import { counted } from "../../../recorder/base/counted.ts";
import { round } from "../../../recorder/base/numbers.ts";
import type { PromptEvent } from "../../../recorder/trace/events.ts";
import type { Contact } from "../contact.ts";
import type { CheckResult } from "../diagnosis.ts";
import { beat } from "../ghost/beat.ts";
import {
  fixedSpot,
  flicker,
  landedNearLast,
  type Pattern,
  type Sighting,
  waveringSpot,
} from "../ghost/patterns.ts";
import { storm } from "../ghost/storm.ts";
import { type Finding, resultOf, Tally } from "../tally.ts";
import type { TraceState } from "../trace_state.ts";
import { duration, RECORD_GUIDED, sentences } from "../wording.ts";

const CHECK = { code: "ghost", unit: "contacts" } as const;

/** How many of the latest contacts a pattern is looked for in. */
const RECENT_CONTACTS = 64;

/** A hand that is leaving the glass can brush it again for this long. */
const LEAVING_MS = 300;

/** Hands must be off for this long before that counts as a test. */
const LEAST_IDLE_MS = 1000;

/** The first that fits a contact names it. */
const PATTERNS: readonly Pattern[] = [fixedSpot, flicker, waveringSpot, beat, storm];

const CAUSES = "Clean and dry the glass, then record again on battery and on mains: a noisy " +
  "charger is a common cause. If nothing changes, suspect the cable, the panel or its driver.";

interface Haunting {
  readonly tally: Tally;
  /** The first sighting's account, and when the pattern began and was last seen. */
  readonly first: Sighting;
  readonly fromMs: number;
  toMs: number;
}

/** Whether there are contacts that no finger made. */
export class GhostCheck {
  readonly #state: TraceState;
  readonly #whileIdle = new Tally();
  readonly #hauntings = new Map<Pattern, Haunting>();
  /** In the order in which they ended. */
  readonly #recent: Contact[] = [];
  readonly #explained = new WeakSet<Contact>();
  /** A prompt for a touch is waiting for its first contact. */
  #awaited = false;
  #lastEndMs = -Infinity;
  #idleFromMs = Infinity;
  #idleMs = 0;

  constructor(state: TraceState) {
    this.#state = state;
  }

  prompted({ task }: PromptEvent): void {
    const { nowMs, live } = this.#state;
    this.#endIdle();
    this.#awaited = task !== "idle" && task !== "done";
    if (task !== "idle") return;
    this.#idleFromMs = Math.max(nowMs, (live.size > 0 ? nowMs : this.#lastEndMs) + LEAVING_MS);
  }

  landed(contact: Contact): void {
    if (contact.startMs >= this.#idleFromMs) {
      this.#whileIdle.add(() => contact.atStart("landed while hands were off"));
    }
    if (this.#awaited) this.#explained.add(contact);
    this.#awaited = false;
  }

  ended(contact: Contact): void {
    this.#lastEndMs = contact.endMs;
    const { header, prompt, surface } = this.#state;
    // Synthetic fingers are as exact and as regular as any ghost.
    if (header.source === "synth" || (prompt && this.#explained.has(contact))) return;
    const recent = this.#recent;
    if (recent.push(contact) > RECENT_CONTACTS) recent.shift();
    const company = { latest: contact, recent, nearby: landedNearLast(recent, surface) };
    for (const pattern of PATTERNS) {
      const sighting = pattern(company, this.#state);
      if (sighting) return this.#record(pattern, sighting);
    }
  }

  result(): CheckResult {
    this.#endIdle();
    const patterns = [...this.#hauntings.values()].map(findingOf);
    const result = resultOf(CHECK, [{
      tally: this.#whileIdle,
      status: "fail",
      message: (count) =>
        `${counted(count, "contact")} landed in ${duration(this.#idleMs)} with hands off.`,
      advice: CAUSES,
    }, ...patterns]);
    if (!result) return this.#clean();
    // Contacts that came with hands off may be in a pattern as well.
    if (result.status === "fail") return { ...result, value: this.#whileIdle.count };
    return { ...result, advice: `${CAUSES} A trace with hands off is proof: ${RECORD_GUIDED}` };
  }

  #clean(): CheckResult {
    const { code } = CHECK;
    const { contacts, header } = this.#state;
    const searched = contacts > 0 && header.source !== "synth";
    const idled = this.#idleMs >= LEAST_IDLE_MS;
    if (!searched && !idled) {
      const message = `Needs real touches, or a trace with hands off: ${RECORD_GUIDED}`;
      return { code, status: "untested", message };
    }
    const message = sentences(
      idled && `Nothing landed in ${duration(this.#idleMs)} with hands off.`,
      searched && `No storm, fixed spot or regular beat in ${counted(contacts, "contact")}.`,
    );
    return { code, status: "pass", message };
  }

  #endIdle(): void {
    this.#idleMs += Math.max(0, this.#state.nowMs - this.#idleFromMs);
    this.#idleFromMs = Infinity;
  }

  #record(pattern: Pattern, sighting: Sighting): void {
    for (const contact of sighting.contacts) {
      if (this.#explained.has(contact)) continue;
      this.#explained.add(contact);
      const { startMs } = contact;
      const haunting = this.#hauntings.get(pattern) ??
        { tally: new Tally(), first: sighting, fromMs: startMs, toMs: startMs };
      this.#hauntings.set(pattern, haunting);
      haunting.toMs = Math.max(haunting.toMs, contact.endMs);
      haunting.tally.add(() => contact.atStart(`down for ${duration(contact.durationMs)}`));
    }
  }
}

function findingOf({ tally, first, fromMs, toMs }: Haunting): Finding {
  const spanMs = Math.max(1, toMs - fromMs);
  const perSecond = tally.count / spanMs * 1000;
  const rate = `${round(perSecond, perSecond < 1 ? 2 : 1)} a second`;
  return {
    tally,
    status: "warn",
    message: (count) =>
      `${counted(count, "contact")} in ${duration(spanMs)} (${rate}) ${first.account}.`,
    advice: CAUSES,
  };
}
