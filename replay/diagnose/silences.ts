import type { Contact } from "./contact.ts";
import { distance } from "./geometry.ts";
import type { Silence } from "./silence.ts";
import type { Span } from "./surface.ts";
import type { TraceState } from "./trace_state.ts";
import { duration } from "./wording.ts";

/** No healthy panel leaves a moving finger unreported for this long. */
const SILENCE_MS = 120;

/**
 * How far off a finger must come back: if it was moving, if it had moved, and if it had not. One
 * that paused starts again from where it was, give or take a panel's dead band.
 */
const ELSEWHERE: Record<"moving" | "paused" | "still", Span> = {
  moving: { mm: 3, share: 0.008 },
  paused: { mm: 6, share: 0.015 },
  still: { mm: 10, share: 0.025 },
};

/** A finger is moving if it goes this far in a second. */
const MOVING: Span = { mm: 8, share: 0.02 };

/** The gap is this many of the steps before and after it, and this many of the frames before. */
const SKIPPED = { steps: 2.5, frames: 4 };

/** After a longer silence, a finger that comes back elsewhere is more likely a new one. */
const LONGEST_FREEZE_MS = { stroke: 2000, still: 700 };

/** Finds contacts that fall silent and come back elsewhere, as a finger that paused does not. */
export class Silences {
  readonly #state: TraceState;
  readonly #report: (silence: Silence) => void;
  /** By slot. Each waits for the next step, to tell it from a flick that starts fast. */
  readonly #pending: (Silence | undefined)[] = [];

  constructor(state: TraceState, report: (silence: Silence) => void) {
    this.#state = state;
    this.#report = report;
  }

  moved(contact: Contact): void {
    if (contact.priorMs >= SILENCE_MS) {
      this.#settle(contact, contact.stepMs < SILENCE_MS ? contact.stepPx : 0);
    }
    if (contact.stepMs >= SILENCE_MS) this.#pending[contact.slot] = this.#silenceOf(contact);
  }

  ended(contact: Contact): void {
    // One step and a lift may be all that is seen of a flick.
    if (contact.lifted) this.#pending[contact.slot] = undefined;
    this.#settle(contact, 0);
  }

  #settle({ slot }: Contact, nextPx: number): void {
    const silence = this.#pending[slot];
    if (!silence) return;
    this.#pending[slot] = undefined;
    if (distance(silence.from, silence.to) >= SKIPPED.steps * nextPx) this.#report(silence);
  }

  #silenceOf(contact: Contact): Silence | undefined {
    const state = this.#state;
    const { surface, timed, origin } = state;
    if (!timed || origin.sampling === "some" || state.brokeStepOf(contact)) return undefined;
    const { x, y, stepX, stepY, stepMs: ms, stepPx, priorX, priorY, priorMs, priorPx } = contact;
    const from = { x: x - stepX, y: y - stepY };
    const afterSilence = priorMs >= SILENCE_MS;
    const stroke = !afterSilence &&
      surface.between(from, contact.start) >= surface.limit(ELSEWHERE.moving);
    const moving = surface.measure(priorX, priorY) * 1000 > surface.limit(MOVING) * priorMs;
    const away = surface.measure(stepX, stepY);
    if (away < surface.limit(ELSEWHERE[!stroke ? "still" : moving ? "moving" : "paused"])) return;
    const kind = ms <= LONGEST_FREEZE_MS[stroke ? "stroke" : "still"] ? "freeze" : "press";
    // At a slow panel's own pace, every step is long and late.
    const usual = stepPx < SKIPPED.steps * priorPx || ms < SKIPPED.frames * priorMs;
    if (kind === "freeze" && usual) return undefined;
    const note = `back ${surface.say(away)} away, after ${duration(ms)} of silence`;
    return {
      kind,
      ms,
      t: contact.timeMs - ms,
      from,
      to: { x, y },
      evidence: contact.atLatest(note),
    };
  }
}
