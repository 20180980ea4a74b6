import type { ValueOf } from "../struct.ts";
import { CLOCK_MONOTONIC, EAGAIN, KEY_CNT, O_NONBLOCK, O_RDONLY } from "./constants.ts";
import { DeviceFile, failedWith } from "./libc.ts";
import { EVIOCGABS, EVIOCGKEY, EVIOCGMTSLOTS, EVIOCSCLOCKID } from "./requests.ts";
import { input_absinfo, input_event } from "./structs.ts";

const EVENTS_PER_READ = 1024;

/** A `/dev/input/eventN`, open for reading beside whoever else reads it. */
export class EventNode extends DeviceFile {
  readonly #buffer = input_event.allocate(EVENTS_PER_READ);

  constructor(path: string) {
    super(path, O_RDONLY | O_NONBLOCK);
  }

  /** Has events stamped by the clock of `monotonicUs`, and not by the calendar's, which can step. */
  useMonotonicClock(): void {
    this.control(EVIOCSCLOCKID, Int32Array.of(CLOCK_MONOTONIC));
  }

  axis(code: number): ValueOf<typeof input_absinfo> {
    const bytes = input_absinfo.allocate();
    this.control(EVIOCGABS(code), bytes);
    return input_absinfo.decode(bytes);
  }

  /** One multi-touch axis' value in each slot. */
  slotValues(code: number, slots: number): Int32Array {
    const values = new Int32Array(1 + slots).fill(code, 0, 1);
    this.control(EVIOCGMTSLOTS(values.byteLength), values);
    return values.subarray(1);
  }

  /** Whether a key is down. The kernel then takes every key event out of this reader's queue. */
  isPressed(code: number): boolean {
    const bits = new Uint8Array(KEY_CNT / 8);
    this.control(EVIOCGKEY(bits.length), bits);
    return (bits[code >> 3] >> code % 8 & 1) === 1;
  }

  /** The next of the events that are waiting, or none. */
  events(): { timeUs: number; type: number; code: number; value: number }[] {
    try {
      const count = this.read(this.#buffer) / input_event.size;
      return input_event.decodeAll(this.#buffer, count).map(({ time, type, code, value }) => (
        { timeUs: Number(time.tv_sec * 1_000_000n + time.tv_usec), type, code, value }
      ));
    } catch (error) {
      if (failedWith(error, EAGAIN)) return [];
      throw error;
    }
  }
}
