import { counted } from "../../../recorder/base/counted.ts";
import type { PromptEvent, TouchSample } from "../../../recorder/trace/events.ts";
import { atSample, type Contact } from "../contact.ts";
import type { CheckResult } from "../diagnosis.ts";
import { resultOf, Tally } from "../tally.ts";
import type { TraceState } from "../trace_state.ts";
import { duration, sentences } from "../wording.ts";

const CHECK = { code: "lost-lift", unit: "contacts" } as const;

/**
 * A still finger may be silent, and a trace may stop while it is down. So a contact is stuck only
 * if it never ends, and stays silent this long while this many later touches come.
 */
const STUCK = [{ silentMs: 2000, touches: 2 }, { silentMs: 5000, touches: 1 }];

/** Fingers that land sooner than this after a contact's last report may be of its own gesture. */
const SAME_GESTURE_MS = 300;

/** Asked to take their hands off, a person has done so after this long. */
const HANDS_OFF_MS = 2000;

/** Windows takes three fingers for its own gestures within this time of the third landing. */
const TAKEOVER = { fingers: 3, withinMs: 500 };

/** Whether every finger that landed was seen to leave. */
export class LostLiftCheck {
  readonly #state: TraceState;
  readonly #replaced = new Tally();
  readonly #heldWhileIdle = new Tally();
  readonly #captured = new Tally();
  readonly #takenOver = new Tally();
  /** When the latest contacts landed, oldest first. */
  readonly #landingsMs: number[] = [];
  #crowdedMs = -Infinity;
  #cancels = 0;
  #idleFromMs = Infinity;

  constructor(state: TraceState) {
    this.#state = state;
  }

  prompted({ task }: PromptEvent): void {
    this.#endIdle();
    if (task === "idle") this.#idleFromMs = this.#state.nowMs;
  }

  landed({ startMs }: Contact): void {
    if (this.#landingsMs.push(startMs) > STUCK[0].touches) this.#landingsMs.shift();
    if (this.#state.live.size >= TAKEOVER.fingers) this.#crowdedMs = startMs;
  }

  ended(contact: Contact, sample: TouchSample): void {
    if (sample.phase === "down") {
      const after = duration(Math.max(0, sample.t - contact.timeMs));
      this.#replaced.add(() => contact.atLatest(`no up; its id came down again ${after} later`));
    }
    if (sample.phase !== "cancel") return;
    if (sample.t - this.#crowdedMs <= TAKEOVER.withinMs) {
      this.#takenOver.add(() => atSample(sample, "cancelled as more fingers landed"));
    } else if (sample.reason === "captureLost") {
      this.#captured.add(() => atSample(sample, "ended without up: capture was lost"));
    } else this.#cancels++;
  }

  result(): CheckResult {
    const { code } = CHECK;
    const { contacts, live } = this.#state;
    if (contacts === 0) {
      return { code, status: "untested", message: "The trace has no touches; record some." };
    }
    this.#endIdle();
    const advice = "Programs will count a finger that is not there. The lift is missing from " +
      "the input itself, so look at the driver, or at a dialog that took the touch over.";
    return resultOf(CHECK, [{
      tally: this.#replaced,
      status: "fail",
      message: (count) => `${counted(count, "contact")} never lifted before the id landed again.`,
      advice,
    }, {
      tally: this.#stuck(),
      status: "warn",
      message: (count) =>
        `${counted(count, "contact")} fell silent and never lifted, while other touches went on.`,
      advice,
    }, {
      tally: this.#heldWhileIdle,
      status: "warn",
      message: (count) => `${counted(count, "contact")} stayed down while hands were off.`,
      advice,
    }, {
      tally: this.#captured,
      status: "warn",
      message: (count) => `${counted(count, "contact")} ended without a lift: capture was lost.`,
      advice: "Another window or the system took the touch. A program must treat lost capture " +
        "as the end of the contact.",
    }, {
      tally: this.#takenOver,
      status: "warn",
      message: (count) => `${counted(count, "contact")} ended when a third finger landed.`,
      advice: "Check the system's three- and four-finger touch gesture setting, and its palm " +
        "rejection.",
    }]) ?? {
      code,
      status: "pass",
      message: sentences(
        "No lift is missing.",
        this.#cancels > 0 && `The source cancelled ${counted(this.#cancels, "contact")}.`,
        live.size > 0 && `The trace stops with ${counted(live.size, "finger")} down.`,
      ),
    };
  }

  #endIdle(): void {
    const { live, nowMs } = this.#state;
    for (const contact of live.values()) {
      const heldMs = nowMs - Math.max(this.#idleFromMs, contact.startMs);
      if (heldMs < HANDS_OFF_MS) continue;
      this.#heldWhileIdle.add(() => contact.atLatest(`down for ${duration(heldMs)} of hands off`));
    }
    this.#idleFromMs = Infinity;
  }

  #stuck(): Tally {
    const { live, nowMs } = this.#state;
    const stuck = new Tally();
    for (const contact of live.values()) {
      const silentMs = nowMs - contact.timeMs;
      const touches = this.#landingsMs.filter((timeMs) =>
        timeMs > contact.timeMs + SAME_GESTURE_MS
      ).length;
      if (STUCK.some((rule) => silentMs >= rule.silentMs && touches >= rule.touches)) {
        stuck.add(() => contact.atLatest(`silent for the last ${duration(silentMs)}`));
      }
    }
    return stuck;
  }
}
