import * as win from "../../../../ffi/win32/bindings/constants.ts";
import type { PointerTouchInfo } from "../../../../ffi/win32/contacts.ts";
import { MAX_PRESSURE } from "../../../../ffi/win32/injector.ts";
import { rectOf } from "../../../../ffi/win32/rect.ts";
import type { TouchSample } from "../../../trace/events.ts";
import { MAX_CONTACTS } from "../../../trace/limits.ts";
import { touchSample } from "../../../trace/touch_sample.ts";
import type { Stamp } from "../clock.ts";

/** The reason of a contact that Windows itself has disowned, as it does a palm. */
export const CANCELED = "canceled";

/** Turns the overlapping histories of `WM_POINTER` messages into each sample, once. */
export class PointerTracker {
  /** Contacts that have ended stay for a while, since a later message may show them again. */
  readonly #latest = new Map<number, { frameId: number; sample: TouchSample }>();
  readonly #timeOf: (stamp: Stamp) => number;

  constructor(timeOf: (stamp: Stamp) => number) {
    this.#timeOf = timeOf;
  }

  /** What is new in the history of one pointer's message. */
  take(messageId: number, history: readonly PointerTouchInfo[]): TouchSample[] {
    const samples = [];
    for (const info of history) {
      const { pointerId: id, frameId, PerformanceCount: count, dwTime: tick } = info.pointerInfo;
      const phase = this.#newPhase(info, id === messageId);
      if (!phase) continue;
      const sample = sampleOf(info, { t: this.#timeOf({ count, tick }), phase });
      samples.push(sample);
      this.#remember(frameId, sample);
    }
    return samples;
  }

  /** The sample that a message itself states, unless its finger only hovers. */
  takeStated(sample: TouchSample): TouchSample[] {
    const latest = this.#latest.get(sample.id);
    if (sample.phase !== "down" && (!latest || hasEnded(latest.sample))) return [];
    this.#remember(0, sample);
    return [sample];
  }

  /** Ends a contact where it last was, when Windows has no sample to say so. */
  end(id: number, ending: Pick<TouchSample, "t" | "phase" | "reason">): TouchSample[] {
    const latest = this.#latest.get(id);
    if (!latest || hasEnded(latest.sample)) return [];
    const { x, y, t } = latest.sample;
    latest.sample = touchSample({ ...ending, t: Math.max(t, ending.t), id, x, y });
    return [latest.sample];
  }

  #newPhase(info: PointerTouchInfo, ownMessage: boolean): TouchSample["phase"] | undefined {
    const { pointerId, frameId, pointerFlags, ptPixelLocationRaw: { x, y } } = info.pointerInfo;
    const phase = phaseOf(pointerFlags);
    const latest = this.#latest.get(pointerId);
    const framesOn = latest ? (frameId - latest.frameId) | 0 : 1;
    // Within one frame id only a change is new, which also serves a source that numbers no frames.
    if (latest && !hasEnded(latest.sample)) {
      const { sample } = latest;
      const changed = phase === "up" || phase === "cancel" || x !== sample.x || y !== sample.y;
      return framesOn > 0 || (framesOn === 0 && changed) ? phase : undefined;
    }
    // A frame also shows fingers on the title bar, whose lifts would never be heard of.
    if (!ownMessage || framesOn < 0 || (framesOn === 0 && phase !== "down")) return undefined;
    const resumes = phase === "move" && latest?.sample.reason !== CANCELED;
    return phase === "down" || resumes ? phase : undefined;
  }

  #remember(frameId: number, sample: TouchSample): void {
    this.#latest.delete(sample.id);
    this.#latest.set(sample.id, { frameId, sample });
    if (this.#latest.size > MAX_CONTACTS) this.#latest.delete(this.#latest.keys().next().value!);
  }
}

function hasEnded({ phase }: TouchSample): boolean {
  return phase === "up" || phase === "cancel";
}

/** Nothing for a finger that hovers. */
function phaseOf(flags: number): TouchSample["phase"] | undefined {
  if (flags & win.POINTER_FLAG_CANCELED) return "cancel";
  if (flags & win.POINTER_FLAG_UP) return "up";
  if (flags & win.POINTER_FLAG_DOWN) return "down";
  return flags & win.POINTER_FLAG_INCONTACT ? "move" : undefined;
}

function sampleOf(info: PointerTouchInfo, moment: Pick<TouchSample, "t" | "phase">): TouchSample {
  const { pointerInfo, touchMask, pressure, rcContact, rcContactRaw } = info;
  const area = [rcContactRaw, rcContact].map(rectOf).find(({ width }) => width > 0);
  return touchSample({
    ...touchMask & win.TOUCH_MASK_CONTACTAREA ? area : undefined,
    ...moment,
    id: pointerInfo.pointerId,
    // ptPixelLocation is a prediction.
    ...pointerInfo.ptPixelLocationRaw,
    pressure: touchMask & win.TOUCH_MASK_PRESSURE ? pressure / MAX_PRESSURE : undefined,
    reason: moment.phase === "cancel" ? CANCELED : undefined,
  });
}
