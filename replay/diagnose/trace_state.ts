import type { PromptEvent, TouchSample } from "../../recorder/trace/events.ts";
import type { TraceHeader } from "../../recorder/trace/header.ts";
import type { Thresholds } from "../gestures/thresholds.ts";
import { Contact } from "./contact.ts";
import type { Surface } from "./surface.ts";

/** For this long after the source lost events, what is missing is put down to that. */
const AFTER_DROP_MS = 1000;

/** What every check may know: the device, the clock, the prompt and the fingers that are down. */
export class TraceState {
  readonly header: TraceHeader;
  readonly surface: Surface;
  readonly thresholds: Thresholds;
  /** By id, in touch-down order. */
  readonly live = new Map<number, Contact>();
  /** The latest time seen. */
  nowMs = -Infinity;
  /** When the source last lost events. */
  droppedMs = -Infinity;
  prompt: PromptEvent | undefined = undefined;
  /** Until a finger has been seen to land, the trace may have begun in mid-touch. */
  seenDown = false;
  contacts = 0;
  maxContacts = 0;
  #firstMs = Infinity;
  readonly #freeSlots: number[] = [];

  constructor(setting: Pick<TraceState, "header" | "surface" | "thresholds">) {
    this.header = setting.header;
    this.surface = setting.surface;
    this.thresholds = setting.thresholds;
  }

  get durationMs(): number {
    return Math.max(0, this.nowMs - this.#firstMs);
  }

  /** Whether lost events could explain something missing now. */
  get justDropped(): boolean {
    return this.nowMs - this.droppedMs <= AFTER_DROP_MS;
  }

  advanceTo(timeMs: number): void {
    if (timeMs < this.#firstMs) this.#firstMs = timeMs;
    if (timeMs > this.nowMs) this.nowMs = timeMs;
  }

  land(sample: TouchSample): Contact {
    const contact = new Contact(sample, this.#freeSlots.pop() ?? this.live.size);
    this.live.set(contact.id, contact);
    this.surface.touched(contact);
    this.seenDown ||= sample.phase === "down";
    this.contacts++;
    this.maxContacts = Math.max(this.maxContacts, this.live.size);
    return contact;
  }

  remove(contact: Contact): void {
    this.live.delete(contact.id);
    this.#freeSlots.push(contact.slot);
  }
}
