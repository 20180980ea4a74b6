import { distanceBetween, type Point } from "../../recorder/base/geometry.ts";
import type { Contact } from "./contact.ts";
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

/**
 * A finger at this speed a second cannot stop dead and start again as fast, within this factor. Its
 * reports were held up, and their times are those of delivery. One that had slowed to under this
 * share of its recent speed was stopping.
 */
const HELD_UP = {
  speed: { mm: 30, share: 0.075 } satisfies Span,
  stepPx: 2,
  factor: 2,
  brakingShare: 0.85,
};
const EXACT_SHARE = 1e-3;

/**
 * A panel holds a finger where it landed until it has clearly set off. Its first step is then up to
 * this many of the next, and the same way.
 */
const SETTING_OFF = { steps: 8, cosine: 0.9 };

/** After a longer silence, a finger that comes back elsewhere is more likely a new one. */
const LONGEST_FREEZE_MS = { stroke: 2000, still: 700 };

interface Suspect {
  silence: Silence;
  /** It came back further on than a pause explains. */
  skipped: boolean;
  /** Its velocity as it fell silent, if that was fast. */
  before: Point | undefined;
}

/** Finds contacts that fall silent and come back elsewhere, as a finger that paused does not. */
export class Silences {
  readonly #state: TraceState;
  readonly #report: (silence: Silence) => void;
  /** By slot. Each waits for the next step, to tell it from a flick that starts fast. */
  readonly #pending: (Suspect | undefined)[] = [];

  constructor(state: TraceState, report: (silence: Silence) => void) {
    this.#state = state;
    this.#report = report;
  }

  moved(contact: Contact): void {
    if (contact.priorMs >= SILENCE_MS) this.#settle(contact, contact.stepMs < SILENCE_MS);
    if (contact.stepMs >= SILENCE_MS) this.#pending[contact.slot] = this.#suspectOf(contact);
  }

  ended(contact: Contact): void {
    // One step and a lift may be all that is seen of a flick.
    if (contact.lifted) this.#pending[contact.slot] = undefined;
    this.#settle(contact, false);
  }

  /** `goesOn` if its latest step followed the silence's at once. */
  #settle(contact: Contact, goesOn: boolean): void {
    const suspect = this.#pending[contact.slot];
    if (!suspect) return;
    this.#pending[contact.slot] = undefined;
    const { silence, skipped, before } = suspect;
    const gapPx = distanceBetween(silence.from, silence.to);
    const elsewhere = skipped && (!goesOn || gapPx >= SKIPPED.steps * contact.stepPx);
    if (goesOn && setsOff(contact)) return;
    if (elsewhere || (goesOn && before && keepsPace(contact, before))) this.#report(silence);
  }

  #suspectOf(contact: Contact): Suspect | undefined {
    const state = this.#state;
    const { surface, timed, origin } = state;
    if (!timed || origin.sampling === "some" || state.brokeStepOf(contact)) return undefined;
    const { x, y, stepX, stepY, stepMs: ms, stepPx, priorX, priorY, priorMs, priorPx } = contact;
    const from = { x: x - stepX, y: y - stepY };
    const stroke = priorMs < SILENCE_MS &&
      surface.between(from, contact.start) >= surface.limit(ELSEWHERE.moving);
    const speed = surface.measure(priorX, priorY) * 1000 / priorMs;
    const doing = !stroke ? "still" : speed > surface.limit(MOVING) ? "moving" : "paused";
    const away = surface.measure(stepX, stepY);
    const kind = ms <= LONGEST_FREEZE_MS[stroke ? "stroke" : "still"] ? "freeze" : "press";
    // At a slow panel's own pace, every step is long and late.
    const late = ms >= SKIPPED.frames * priorMs;
    const skipped = away >= surface.limit(ELSEWHERE[doing]) &&
      (kind === "press" || (late && stepPx >= SKIPPED.steps * priorPx));
    const sustained = surface.measure(contact.paceX, contact.paceY) * 1000 / contact.paceMs;
    const fast = stroke && late && kind === "freeze" && priorPx >= HELD_UP.stepPx &&
      Math.min(speed, sustained) >= surface.limit(HELD_UP.speed) &&
      speed >= sustained * HELD_UP.brakingShare &&
      stepX * priorX + stepY * priorY > 0;
    if (!skipped && !fast) return undefined;
    const evidence = contact
      .atLatest(`back ${surface.say(away)} away, after ${duration(ms)} of silence`);
    return {
      silence: { kind, ms, t: contact.timeMs - ms, from, to: { x, y }, evidence },
      skipped,
      before: fast ? { x: priorX / priorMs, y: priorY / priorMs } : undefined,
    };
  }
}

/** Whether a contact's two latest steps are its first, and the start of one stroke. */
function setsOff({ stepX, stepY, stepPx, priorX, priorY, priorPx, pathPx }: Contact): boolean {
  return pathPx <= priorPx + stepPx && priorPx <= SETTING_OFF.steps * stepPx &&
    stepX * priorX + stepY * priorY >= SETTING_OFF.cosine * stepPx * priorPx;
}

/** Whether a contact's latest step is much like a velocity, but not as exactly as a program's. */
function keepsPace({ stepX, stepY, stepMs }: Contact, { x, y }: Point): boolean {
  const pace = (stepX * x + stepY * y) / (stepMs * (x * x + y * y));
  return pace < HELD_UP.factor && pace > 1 / HELD_UP.factor && Math.abs(pace - 1) > EXACT_SHARE;
}
