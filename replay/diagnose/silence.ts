import type { Contact } from "./contact.ts";
import type { Span } from "./surface.ts";
import type { TraceState } from "./trace_state.ts";

/** No healthy panel leaves a moving finger unreported for this long. */
export const SILENCE_MS = 120;

/** A finger that pauses starts again from where it was, give or take a panel's dead band. */
const ELSEWHERE: Span = { mm: 3, share: 0.008 };

/** A new press is at least a fingertip from the last, and a hand takes this long to get there. */
const NEW_PRESS = { away: { mm: 10, share: 0.025 } satisfies Span, leastMs: 250 };

/** A finger is moving if it goes this far in a second. */
const MOVING: Span = { mm: 8, share: 0.02 };

/** The finger went this many of its last steps in the silence, which was this many of its frames. */
const SKIPPED = { steps: 3, frames: 4 };

/** After this long, a stroke that comes back elsewhere is more likely a new one. */
const LONGEST_FREEZE_MS = 2000;

/**
 * What a contact's latest step, of `SILENCE_MS` or more, shows. In a `freeze` a moving finger went
 * on unseen. After a `press` it rested, or was long gone, and came back somewhere else: the same id
 * for a new touch. Anything else is a finger that paused.
 */
export function silenceOf(contact: Contact, state: TraceState): "freeze" | "press" | undefined {
  const { surface, timed, origin } = state;
  if (!timed || origin.sampling === "some" || state.brokeStepOf(contact)) return undefined;
  const { stepX, stepY, stepMs, stepPx, priorX, priorY, priorMs, priorPx } = contact;
  const away = surface.measure(stepX, stepY);
  if (away < surface.limit(ELSEWHERE) || stepPx < SKIPPED.steps * priorPx) return undefined;
  const moving = surface.measure(priorX, priorY) * 1000 > surface.limit(MOVING) * priorMs ||
    surface.between({ x: contact.x - stepX, y: contact.y - stepY }, contact.start) >=
      surface.limit(ELSEWHERE);
  if (moving && stepMs <= LONGEST_FREEZE_MS) {
    return stepMs >= SKIPPED.frames * priorMs ? "freeze" : undefined;
  }
  return away >= surface.limit(NEW_PRESS.away) && stepMs >= NEW_PRESS.leastMs ? "press" : undefined;
}
