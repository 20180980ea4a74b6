import { pointIn, type Rect } from "../../../../ffi/win32/rect.ts";
import type { TouchSample, TraceEvent } from "../../../trace/events.ts";
import { toTraceTime } from "../clock.ts";
import type { HidContact, HidReport } from "./hid_report.ts";
import { touchSample } from "../../../trace/touch_sample.ts";

/** Where a digitizer lies on the desktop. */
export interface Placement {
  display: Rect;
  rotationDegrees: number;
}

const SCAN_UNIT_MS = 0.1;
/** A scan time that strays further than this from its report's arrival is not believed. */
const FURTHEST_BEHIND_MS = 2000;
const FURTHEST_AHEAD_MS = 100;

interface Finger {
  sample: TouchSample;
  wasConfident: boolean;
  /** The number of the latest frame that had it. */
  frame: number;
}

/**
 * Turns one touchscreen's reports into samples. In hybrid mode a frame spans several reports: the
 * first has the count of all its contacts, and the rest have 0.
 */
export class HidFrames {
  /** May be replaced at any time, as when the display turns. */
  placement: Placement;
  readonly #firstId: number;
  readonly #fingers = new Map<number, Finger>();
  #frame = 0;
  #contactsToCome = 0;
  #scanTime: number | undefined;
  #timeMs = 0;

  /** `firstId` is added to each contact's id, to keep several devices' apart. */
  constructor(placement: Placement, firstId = 0) {
    this.placement = placement;
    this.#firstId = firstId;
  }

  push({ count, scan, slots }: HidReport, arrivalMs: number): TraceEvent[] {
    const events: TraceEvent[] = [];
    // Some devices repeat the count in each report of a frame, which the scan time gives away.
    const continues = this.#contactsToCome > 0 &&
      (scan ? scan.time === this.#scanTime || !count : !count);
    if (!continues) {
      this.#advance(scan, arrivalMs);
      if (this.#contactsToCome > 0) events.push({ t: this.#timeMs, type: "dropped" });
      this.#contactsToCome = count ?? 0;
    }
    if (this.#contactsToCome === 0) {
      // With no count every slot is real. With a count of 0, some devices still give the last lift.
      const real = count === undefined ? slots : slots.slice(0, 1).filter((slot) => !slot.touching);
      return [...events, ...real.flatMap((slot) => this.#sample(slot) ?? [])];
    }
    const real = slots.slice(0, this.#contactsToCome);
    this.#contactsToCome -= real.length;
    events.push(...real.flatMap((slot) => this.#sample(slot) ?? []));
    if (this.#contactsToCome > 0) return events;
    return [...events, ...this.#cancel("vanished", ({ frame }) => frame !== this.#frame)];
  }

  /** Ends the contacts of a device that has been unplugged. */
  remove(timeMs: number): TouchSample[] {
    this.#timeMs = Math.max(this.#timeMs, timeMs);
    return this.#cancel("deviceRemoved", () => true);
  }

  #advance(scan: HidReport["scan"], arrivalMs: number): void {
    // A device may start its scan time afresh whenever it has been idle.
    const running = scan && this.#scanTime !== undefined && this.#fingers.size > 0;
    const steps = running ? (scan.time - this.#scanTime! + scan.period) % scan.period : 0;
    const scannedMs = this.#timeMs + steps * SCAN_UNIT_MS;
    const believed = steps > 0 && scannedMs > arrivalMs - FURTHEST_BEHIND_MS &&
      scannedMs < arrivalMs + FURTHEST_AHEAD_MS;
    this.#timeMs = toTraceTime(believed ? scannedMs : Math.max(arrivalMs, this.#timeMs));
    this.#scanTime = scan?.time;
    this.#frame++;
  }

  #sample(contact: HidContact): TouchSample | undefined {
    const { id, touching, confident } = contact;
    const finger = this.#fingers.get(id);
    if (!touching) this.#fingers.delete(id);
    if (finger) finger.frame = this.#frame;
    if (finger ? finger.sample.phase === "cancel" : !touching) return undefined;
    const palm = touching && finger?.wasConfident && !confident;
    const sample = touchSample({
      t: this.#timeMs,
      phase: palm ? "cancel" : !finger ? "down" : touching ? "move" : "up",
      id: this.#firstId + id,
      ...onDisplay(contact, this.placement),
      pressure: contact.pressure,
      reason: palm ? "palm" : undefined,
    });
    if (touching) this.#fingers.set(id, { sample, wasConfident: confident, frame: this.#frame });
    return sample;
  }

  #cancel(reason: string, isGone: (finger: Finger) => boolean): TouchSample[] {
    return [...this.#fingers].filter(([, finger]) => isGone(finger)).flatMap(
      ([key, { sample }]) => {
        this.#fingers.delete(key);
        const { id, x, y, phase } = sample;
        return phase === "cancel"
          ? []
          : touchSample({ t: this.#timeMs, phase: "cancel", id, x, y, reason });
      },
    );
  }
}

function onDisplay(contact: HidContact, { display, rotationDegrees }: Placement): Rect {
  let { across, down, width = 0, height = 0 } = contact;
  for (let turned = 0; turned < rotationDegrees; turned += 90) {
    [across, down, width, height] = [1 - down, across, height, width];
  }
  const size = { width: width * display.width, height: height * display.height };
  return { ...pointIn(display, [across, down]), ...size };
}
