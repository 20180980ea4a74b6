import { counted } from "../../../recorder/base/counted.ts";
import { round } from "../../../recorder/base/numbers.ts";
import type { TouchSample } from "../../../recorder/trace/events.ts";
import { axisFaults } from "../axis/explained.ts";
import type { Check, Others } from "../check.ts";
import type { Contact } from "../contact.ts";
import type { CheckResult } from "../diagnosis.ts";
import { StaleLandings } from "../stale_landings.ts";
import type { Span } from "../surface.ts";
import { resultOf, Tally } from "../tally.ts";
import type { TraceState } from "../trace_state.ts";
import { duration, place, times } from "../wording.ts";

/**
 * How much of one step its neighbours must leave unexplained. libinput scales steps to the same
 * frame, and suspects one that is over 20 mm, or 7 mm longer than the last.
 */
const JUMP: Span = { mm: 10, share: 0.05 };
const FRAME_MS = 12;

/** A step may be this many times its neighbour; ChromiumOS allows 1.8. */
const GROWTH = 2;

/** After a longer silence the finger could be anywhere. */
const LONGEST_STEP_MS = 50;

/** A step with no neighbour may be a whole flick, so it must be this many times the limit. */
const ALONE_FACTOR = 5;

/** A long step that waits to be compared with the next. */
interface Suspect {
  timeMs: number;
  x: number;
  y: number;
  stepX: number;
  stepY: number;
  stepMs: number;
  /** These are in the surface's unit. */
  size: number;
  limit: number;
  explained: number;
}

/** Whether a contact leapt further between two reports than its speed explains. */
export class JumpCheck implements Check {
  readonly #state: TraceState;
  readonly #jumps = new Tally();
  readonly #suspects: (Suspect | undefined)[] = [];
  readonly #stale: StaleLandings;
  #largest = 0;
  #steps = 0;

  constructor(state: TraceState) {
    this.#state = state;
    this.#stale = new StaleLandings(state);
  }

  landed(contact: Contact): void {
    this.#stale.landed(contact);
  }

  moved(contact: Contact): void {
    const { surface } = this.#state;
    const { slot, stepX, stepY, stepMs } = contact;
    if (this.#stale.awaited > 0 && this.#stale.moved(contact)) return;
    const suspect = this.#suspects[slot];
    if (suspect) {
      this.#suspects[slot] = undefined;
      const after = this.#explains(suspect, { x: stepX, y: stepY, timeMs: stepMs });
      suspect.explained = Math.max(suspect.explained, after);
      // The way back from a jump is part of it.
      if (this.#judge(suspect, contact)) return;
    }
    if (stepMs > LONGEST_STEP_MS) return;
    this.#steps++;
    const least = surface.limit(JUMP);
    // Nearly every step is far too short, which this shows without a square root.
    if (contact.stepPx * (surface.scaleX + surface.scaleY) < least) return;
    const size = surface.measure(stepX, stepY);
    const limit = least * Math.max(1, stepMs / FRAME_MS);
    if (size < limit || this.#state.brokeStepOf(contact)) return;
    this.#suspect(contact, { size, limit });
  }

  #suspect(contact: Contact, { size, limit }: Pick<Suspect, "size" | "limit">): void {
    const { slot, timeMs, x, y, stepX, stepY, stepMs, priorX, priorY, priorMs } = contact;
    const next = { timeMs, x, y, stepX, stepY, stepMs, size, limit, explained: 0 };
    next.explained = this.#explains(next, { x: priorX, y: priorY, timeMs: priorMs });
    this.#suspects[slot] = next;
  }

  ended(contact: Contact, by: TouchSample | undefined): void {
    this.#stale.ended(contact, by);
    const suspect = this.#suspects[contact.slot];
    if (!suspect) return;
    this.#suspects[contact.slot] = undefined;
    // Panels hold a finger at its landing place for a while, so a flick's steps can all be one.
    if (contact.pathPx === contact.stepPx) suspect.limit *= ALONE_FACTOR;
    this.#judge(suspect, contact);
  }

  result(others: Others): CheckResult {
    const code = "jump";
    const { surface, record } = this.#state;
    const [cause] = axisFaults(others, "wrapped", "coarse");
    const found = resultOf({ code, unit: surface.unit }, [this.#stale.finding(), {
      tally: this.#jumps,
      status: "warn",
      message: (count) =>
        `A contact leapt between two reports ${times(count)}, by up to ` +
        `${surface.say(this.#largest)}.`,
      advice: cause
        ? `The ${cause.axis} axis is ${cause.kind}, which makes these leaps. Correct that first, ` +
          `as the axis check says, then run ${record.guided}.`
        : "The panel took one finger for another, or noise for a finger. If it also happens in " +
          `the one-finger strokes of ${record.guided}, try on battery and look for a firmware update.`,
    }]);
    if (found) {
      const value = round(Math.max(this.#largest, this.#stale.largest));
      return { ...found, value, limit: round(surface.limit(JUMP)) };
    }
    return this.#steps === 0
      ? { code, status: "untested", message: "Needs moving fingers; record a few drags." }
      : { code, status: "pass", message: `No leap in ${counted(this.#steps, "step")}.` };
  }

  /** How much of a suspect step a neighbouring step accounts for, by going the same way. */
  #explains(suspect: Suspect, step: { x: number; y: number; timeMs: number }): number {
    const { stepX, stepY, stepMs, size } = suspect;
    const share = (step.x * stepX + step.y * stepY) / (stepX * stepX + stepY * stepY);
    const longer = step.timeMs > 0 ? Math.max(1, stepMs / step.timeMs) : 1;
    return Math.max(0, share) * size * longer * GROWTH;
  }

  #judge(suspect: Suspect, { id }: Contact): boolean {
    const { timeMs, x, y, stepX, stepY, stepMs, size, limit, explained } = suspect;
    if (size - explained < limit) return false;
    this.#largest = Math.max(this.#largest, size);
    this.#jumps.add(() => ({
      t: timeMs,
      x,
      y,
      contact: id,
      note: `${this.#state.surface.say(size)} in ${duration(Math.max(0, stepMs))}, from ${
        place({ x: x - stepX, y: y - stepY })
      }`,
    }));
    return true;
  }
}
