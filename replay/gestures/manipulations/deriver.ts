import { toHundredths } from "../../../recorder/base/numbers.ts";
import type { TouchSample } from "../../../recorder/trace/events.ts";
import type { GestureSwitches } from "../../../recorder/trace/gesture_switches.ts";
import { toMicroseconds } from "../../../recorder/trace/time.ts";
import type { ManipulationEvent } from "../gesture.ts";
import type { Thresholds } from "../thresholds.ts";
import { Grip } from "./grip.ts";
import {
  CONTINUOUS,
  type ContinuousName,
  manipulationEvent,
  type Moment,
  type Totals,
  totalsAt,
} from "./manipulation.ts";
import { markScrolling } from "./scrolling.ts";

interface Contact {
  readonly id: number;
  readonly startUs: number;
  readonly startX: number;
  readonly startY: number;
  x: number;
  y: number;
  /** It has not moved further than a tap may. */
  still: boolean;
}

interface Progress {
  readonly name: ContinuousName;
  /** The totals of its last event, from its beginning until its end. */
  reported: Totals | undefined;
  /** It was past its threshold in the last frame. */
  suggested: boolean;
}

/** What derived manipulations depend on. */
export interface DeriverRules {
  thresholds: Thresholds;
  switches: GestureSwitches;
  /** An update is left out if this says no. */
  wantsUpdate?(): boolean;
}

/** Works out manipulations from raw contacts. Of more than two fingers, the oldest two count. */
export class ManipulationDeriver {
  readonly #rules: DeriverRules;
  readonly #emit: (event: ManipulationEvent) => void;
  /** In touch-down order. */
  readonly #contacts: Contact[] = [];
  readonly #progress = CONTINUOUS.map((name): Progress => ({
    name,
    reported: undefined,
    suggested: false,
  }));
  #grip: Grip | undefined;
  /** When the grip, if it has two fingers, has lasted too long for a flick. */
  #scrollsFromUs = Infinity;
  /** The grip has moved in the frame at `#nowUs`, which may still have samples to come. */
  #frameOpen = false;
  #nowUs = -Infinity;
  /** Landings since the surface was last clear, and the one of two that has tapped already. */
  #landings = 0;
  #tapped: Contact | undefined;

  constructor(rules: DeriverRules, emit: (event: ManipulationEvent) => void) {
    this.#rules = rules;
    this.#emit = emit;
  }

  /** Lets time pass, which completes a frame: one finger's step alone would look like a zoom. */
  advanceTo(timeUs: number): void {
    if (timeUs <= this.#nowUs) return;
    this.finish();
    this.#nowUs = timeUs;
  }

  push(sample: TouchSample): void {
    this.advanceTo(toMicroseconds(sample.t));
    const { phase, id, x, y } = sample;
    const contact = this.#contacts.find((each) => each.id === id);
    if (contact && phase !== "down") this.#move(contact, sample);
    if (contact && phase !== "move") this.#lift(contact, phase === "up");
    if (phase === "down" || (phase === "move" && !contact)) {
      this.#land({ id, startUs: this.#nowUs, startX: x, startY: y, x, y, still: true });
    }
  }

  /** Completes the last frame. Fingers that are still down stay down. */
  finish(): void {
    if (!this.#frameOpen) return;
    this.#frameOpen = false;
    const grip = this.#grip!;
    if (!grip.measure()) return;
    for (const progress of this.#progress) {
      if (progress.reported) {
        this.#report(progress, "update");
        continue;
      }
      // Some sources stamp the fingers of one frame a little apart, which stretches and turns a
      // plain drag on every other sample. So a zoom or a turn must show twice running.
      const confirmed = progress.suggested || progress.name === "pan";
      progress.suggested = grip.suggests(progress.name, this.#rules);
      if (progress.suggested && confirmed) this.#report(progress, "begin");
    }
  }

  #move(contact: Contact, { x, y }: TouchSample): void {
    contact.x = x;
    contact.y = y;
    const { tapDriftPx } = this.#rules.thresholds;
    contact.still &&= Math.abs(x - contact.startX) < tapDriftPx &&
      Math.abs(y - contact.startY) < tapDriftPx;
    if (contact === this.#contacts[0] || contact === this.#contacts[1]) this.#frameOpen = true;
  }

  #land(contact: Contact): void {
    this.#landings = this.#contacts.length === 0 ? 1 : this.#landings + 1;
    this.#tapped = undefined;
    if (this.#contacts.push(contact) <= 2) this.#regrip();
  }

  #lift(contact: Contact, normally: boolean): void {
    const index = this.#contacts.indexOf(contact);
    this.#contacts.splice(index, 1);
    if (index < 2) this.#regrip();
    const earlier = this.#tapped;
    this.#tapped = undefined;
    if (!normally || !this.#isTap(contact) || this.#contacts.length > 1) return;
    const [other] = this.#contacts;
    if (!other) {
      if (earlier && this.#isTap(earlier)) this.#twoFingerTap(earlier, contact);
    } else if (other.still && !this.#isTap(other)) this.#pressAndTap(other, contact);
    else if (this.#landings === 2) this.#tapped = contact;
  }

  #isTap({ still, startUs }: Contact): boolean {
    return still && this.#nowUs - startUs < toMicroseconds(this.#rules.thresholds.holdMs);
  }

  /** Ends whatever the old fingers were doing, and starts measuring the present ones. */
  #regrip(): void {
    const grip = this.#grip;
    grip?.measure();
    for (const progress of this.#progress) {
      if (!progress.reported && grip?.suggests(progress.name, this.#rules)) {
        this.#report(progress, "begin");
      }
      if (progress.reported) this.#report(progress, "end");
      progress.suggested = false;
    }
    const [first, second] = this.#contacts;
    this.#grip = first && new Grip(first, second);
    const holdUs = toMicroseconds(this.#rules.thresholds.holdMs);
    this.#scrollsFromUs = second ? second.startUs + holdUs : Infinity;
    this.#frameOpen = false;
  }

  #report(progress: Progress, phase: Moment["phase"]): void {
    const { name, reported: previous } = progress;
    const { totals } = this.#grip!;
    progress.reported = phase === "end" ? undefined : totals;
    if (phase === "update" && this.#rules.wantsUpdate?.() === false) return;
    const timeUs = this.#nowUs;
    const event = manipulationEvent(totals, { name, phase, source: "derived", timeUs, previous });
    if (phase === "end" && timeUs >= this.#scrollsFromUs) markScrolling(event);
    this.#emit(event);
  }

  #twoFingerTap(a: Contact, b: Contact): void {
    const distance = toHundredths(
      Math.sqrt((a.startX - b.startX) ** 2 + (a.startY - b.startY) ** 2),
    );
    const middle = totalsAt((a.startX + b.startX) / 2, (a.startY + b.startY) / 2);
    this.#reportTap("twoFingerTap", middle, { distance });
  }

  #pressAndTap(press: Contact, tap: Contact): void {
    this.#reportTap("pressAndTap", totalsAt(press.x, press.y), {
      offsetX: toHundredths(tap.startX - press.x),
      offsetY: toHundredths(tap.startY - press.y),
    });
  }

  #reportTap(
    name: "twoFingerTap" | "pressAndTap",
    totals: Totals,
    details: Partial<ManipulationEvent>,
  ): void {
    if (!this.#rules.switches[name]) return;
    const moment = { name, phase: "end", source: "derived", timeUs: this.#nowUs } as const;
    this.#emit(Object.assign(manipulationEvent(totals, moment), details));
  }
}
