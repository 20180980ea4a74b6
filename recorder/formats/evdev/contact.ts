import { ABS, type InputEvent } from "./codes.ts";

/** What a device has said about one finger, in its own units. `NaN` is a value not yet given. */
export class Reading {
  x = NaN;
  y = NaN;
  pressure = NaN;
  major = NaN;
  minor = NaN;
  orientation = NaN;

  /** Takes the value of a multi-touch axis. */
  set(code: number, value: number): void {
    if (code === ABS.MT_POSITION_X) this.x = value;
    else if (code === ABS.MT_POSITION_Y) this.y = value;
    else if (code === ABS.MT_PRESSURE) this.pressure = value;
    else if (code === ABS.MT_TOUCH_MAJOR) this.major = value;
    else if (code === ABS.MT_TOUCH_MINOR) this.minor = value;
    else if (code === ABS.MT_ORIENTATION) this.orientation = value;
  }

  equals(other: Reading): boolean {
    return Object.is(this.x, other.x) && Object.is(this.y, other.y) &&
      Object.is(this.pressure, other.pressure) && Object.is(this.major, other.major) &&
      Object.is(this.minor, other.minor) && Object.is(this.orientation, other.orientation);
  }
}

/** A finger that is down, as its last sample gave it. */
export interface Contact {
  readonly id: number;
  x: number;
  y: number;
}

/** Takes what a tracker found in a frame. */
export interface ContactSink {
  /** Fills in a position that the reading lacks. `trackingId` is the id, unless it is in use. */
  down(reading: Reading, trackingId?: number): Contact;
  move(contact: Contact, reading: Reading): void;
  lift(contact: Contact): void;
  warnOnce(message: string): void;
  fail(message: string): never;
}

/** Follows fingers from frame to frame under one of the kernel's protocols. */
export interface Tracker {
  /** Takes the events before a `SYN_REPORT`. Lifts reach the sink first. */
  frame(events: readonly InputEvent[]): void;
}

/** Whether an event gives a value of one multi-touch contact. */
export function isContactAxis(code: number): boolean {
  return code > ABS.MT_SLOT && code <= ABS.MT_TOOL_Y;
}
