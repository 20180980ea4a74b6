import type { Dimensions } from "../../base/dimensions.ts";
import type { TouchSample, TraceEvent } from "../../trace/events.ts";
import { MAX_POSITION_PX, MAX_TIME_MS } from "../../trace/limits.ts";
import { ABS, BTN, EV, type InputEvent, SYN } from "./codes.ts";
import { type Contact, type ContactSink, isContactAxis, type Reading } from "./contact.ts";
import { type Descriptor, rangeOf } from "./descriptor.ts";
import { ReportTracker } from "./report_tracker.ts";
import { Sampler } from "./sampler.ts";
import { SingleTracker } from "./single_tracker.ts";
import { SlotTracker } from "./slot_tracker.ts";

/** Room for every axis of the most contacts several times over. */
const MAX_FRAME_EVENTS = 16_384;

const MULTI_TOUCH_AXES = [ABS.MT_POSITION_X, ABS.MT_POSITION_Y] as const;

/** Where a decoder's results go. */
export interface DecoderOutput extends Pick<ContactSink, "warnOnce" | "fail"> {
  screen?: Dimensions;
  emit(event: TraceEvent): void;
}

/** Turns the events of one device into touch samples, a frame at each `SYN_REPORT`. */
export class EvdevDecoder implements ContactSink {
  readonly descriptor: Descriptor;
  /** Set by the first contact. */
  sampler: Sampler | undefined;
  readonly #output: DecoderOutput;
  readonly #liveIds = new Set<number>();
  /** The last value of each position axis, for a contact that starts without one. */
  readonly #positions = new Float64Array(ABS.MT_POSITION_Y + 1).fill(NaN);
  #tracker: SingleTracker | SlotTracker | ReportTracker;
  #events: InputEvent[] = [];
  #sentOneFinger = false;
  #sentTwoFingers = false;
  #dropping = false;
  #startUs: number | undefined;
  #timeMs = 0;
  #nextId = 1;

  constructor(descriptor: Descriptor, output: DecoderOutput) {
    this.descriptor = descriptor;
    this.#output = output;
    const described = descriptor.axes.has(ABS.X) && !descriptor.axes.has(ABS.MT_POSITION_X);
    this.#tracker = new SingleTracker(this, { described });
  }

  get singleTouch(): boolean {
    return this.#tracker instanceof SingleTracker;
  }

  /** Whether the device counts its fingers with `BTN_TOOL_*` keys, as touchpads do. */
  get countsFingers(): boolean {
    // N-Trig screens, which have no slots, send BTN_TOOL_DOUBLETAP for any touch.
    return this.#sentOneFinger || (this.#sentTwoFingers && this.#tracker instanceof SlotTracker);
  }

  /** Whether events are waiting for their `SYN_REPORT`. */
  get inFrame(): boolean {
    return this.#events.length > 0;
  }

  push(event: InputEvent): void {
    const { type, code } = event;
    if (type === EV.SYN && code === SYN.REPORT) return this.#endFrame(event.timeUs);
    if (type === EV.SYN && code === SYN.DROPPED) {
      this.#setTime(event.timeUs);
      this.#dropping = true;
      return this.#output.emit({ t: this.#timeMs, type: "dropped" });
    }
    if (type === EV.KEY) {
      this.#sentOneFinger ||= code === BTN.TOOL_FINGER;
      this.#sentTwoFingers ||= code === BTN.TOOL_DOUBLETAP;
    }
    if (this.#events.push(event) > MAX_FRAME_EVENTS) {
      this.fail(`more than the limit of ${MAX_FRAME_EVENTS} events with no SYN_REPORT`);
    }
  }

  down(reading: Reading, trackingId?: number): Contact {
    const tracker = this.#tracker;
    const axes = tracker instanceof SingleTracker ? tracker.axes : MULTI_TOUCH_AXES;
    this.sampler ??= new Sampler(this.descriptor, { axes, screen: this.#output.screen });
    if (Number.isNaN(reading.x)) reading.x = this.#standIn(axes[0], ABS.X);
    if (Number.isNaN(reading.y)) reading.y = this.#standIn(axes[1], ABS.Y);
    let id = trackingId ?? this.#nextId++;
    while (this.#liveIds.has(id)) id = this.#nextId++;
    this.#liveIds.add(id);
    const contact = { id, x: 0, y: 0 };
    this.#sample("down", contact, reading);
    return contact;
  }

  move(contact: Contact, reading: Reading): void {
    this.#sample("move", contact, reading);
  }

  lift({ id, x, y }: Contact): void {
    this.#liveIds.delete(id);
    this.#output.emit({ t: this.#timeMs, type: "touch", phase: "up", id, x, y });
  }

  warnOnce(message: string): void {
    this.#output.warnOnce(message);
  }

  fail(message: string): never {
    return this.#output.fail(message);
  }

  #sample(phase: "down" | "move", contact: Contact, reading: Reading): void {
    const { id, x, y } = contact;
    const sample: TouchSample = { t: this.#timeMs, type: "touch", phase, id, x, y };
    this.sampler!.fill(sample, reading);
    if (Math.abs(sample.x) > MAX_POSITION_PX || Math.abs(sample.y) > MAX_POSITION_PX) {
      this.fail(`a position is past the limit of ${MAX_POSITION_PX} pixels`);
    }
    contact.x = sample.x;
    contact.y = sample.y;
    this.#output.emit(sample);
  }

  #setTime(timeUs: number): void {
    this.#timeMs = (timeUs - (this.#startUs ??= timeUs)) / 1000;
    if (Math.abs(this.#timeMs) > MAX_TIME_MS) {
      this.fail(`the time is more than the limit of ${MAX_TIME_MS} ms from the start`);
    }
  }

  #endFrame(timeUs: number): void {
    const events = this.#events;
    this.#events = [];
    this.#setTime(timeUs);
    if (this.singleTouch || !this.sampler) this.#chooseProtocol(events);
    if (this.#dropping) {
      // The kernel's rule: the frame that a SYN_DROPPED falls in is incomplete, and is ignored.
      this.#dropping = false;
      if (this.#tracker instanceof SlotTracker) this.#tracker.skip(events);
    } else {
      for (const { type, code, value } of events) {
        if (type === EV.ABS && code < this.#positions.length) this.#positions[code] = value;
      }
      this.#tracker.frame(events);
    }
  }

  /** Multi-touch events end single touch, and until a finger lands they may yet show protocol A. */
  #chooseProtocol(events: readonly InputEvent[]): void {
    const slots = events.some(({ type, code }) => type === EV.ABS && code === ABS.MT_SLOT);
    const reports = events.some(({ type, code }) => type === EV.SYN && code === SYN.MT_REPORT);
    if (!slots && !events.some(({ type, code }) => type === EV.ABS && isContactAxis(code))) return;
    const single = this.#tracker instanceof SingleTracker ? this.#tracker : undefined;
    single?.release();
    this.sampler = undefined;
    if (reports && !slots) this.#tracker = new ReportTracker(this);
    else if (single) this.#tracker = new SlotTracker(this);
  }

  /**
   * The kernel leaves out a value that equals the one before, even if that came before the
   * recording began. The single-touch axis follows the oldest finger, so it is the best witness.
   */
  #standIn(axis: number, singleAxis: number): number {
    this.warnOnce("a finger landed without an x or a y; the device's last known one stands in");
    const [own, single] = [rangeOf(this.descriptor, axis), rangeOf(this.descriptor, singleAxis)];
    const sameUnits = own?.min === single?.min && own?.max === single?.max;
    return [
      sameUnits ? this.#positions[singleAxis] : NaN,
      this.#positions[axis],
      sameUnits ? single?.value : own?.value,
    ].find(Number.isFinite) ?? Math.max(0, own?.min ?? 0);
  }
}
