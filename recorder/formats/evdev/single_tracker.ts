import { ABS, BTN, EV, type InputEvent } from "./codes.ts";
import { type Contact, type ContactSink, Reading, type Tracker } from "./contact.ts";

/** Single touch: one position, and a button that says whether a finger is there. */
export class SingleTracker implements Tracker {
  /** The axes that carry the position. */
  axes: readonly [x: number, y: number] = [ABS.X, ABS.Y];
  readonly #sink: ContactSink;
  readonly #described: boolean;
  readonly #values = new Map<number, number>();
  readonly #reading = new Reading();
  #button: number = BTN.LEFT;
  #pressed = false;
  #contact: Contact | undefined;

  /** `described` says that these are the device's only axes, so that a press alone is a touch. */
  constructor(sink: ContactSink, { described }: { described: boolean }) {
    this.#sink = sink;
    this.#described = described;
  }

  frame(events: readonly InputEvent[]): void {
    let changed = false;
    for (const { type, code, value } of events) {
      if (type === EV.KEY) {
        // Beside BTN_TOUCH, BTN_LEFT is a click and not a finger.
        if (code === BTN.TOUCH) this.#button = code;
        if (code === this.#button) this.#pressed = value !== 0;
      } else if (type === EV.ABS && code <= ABS.PRESSURE) {
        this.#values.set(code, value);
        changed ||= code === ABS.PRESSURE || this.axes.includes(code);
      }
    }
    if (!this.#pressed) this.release();
    else if (!this.#contact) this.#press();
    else if (changed) this.#sink.move(this.#contact, this.#read());
  }

  /** Lifts the finger, if one is down. */
  release(): void {
    if (this.#contact) this.#sink.lift(this.#contact);
    this.#contact = undefined;
  }

  #press(): void {
    const moved = (code: number): boolean => this.#values.has(code);
    // Linux gives the next free axes to a HID device that declares X and Y twice.
    if (!this.axes.some(moved) && moved(ABS.Z) && moved(ABS.RX)) {
      this.axes = [ABS.Z, ABS.RX];
      this.#sink.warnOnce("the device sends no ABS_X or ABS_Y; read ABS_Z and ABS_RX as x and y");
    }
    if (this.#described || this.axes.some(moved)) this.#contact = this.#sink.down(this.#read());
  }

  #read(): Reading {
    this.#reading.x = this.#values.get(this.axes[0]) ?? this.#reading.x;
    this.#reading.y = this.#values.get(this.axes[1]) ?? this.#reading.y;
    this.#reading.pressure = this.#values.get(ABS.PRESSURE) ?? NaN;
    return this.#reading;
  }
}
