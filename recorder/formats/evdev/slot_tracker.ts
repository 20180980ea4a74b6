import { ABS, BTN, EV, type InputEvent } from "./codes.ts";
import { type Contact, type ContactSink, isContactAxis, Reading, type Tracker } from "./contact.ts";

const EMPTY = -1;
/** A finger is in the slot, but its tracking id was lost or never sent. */
const UNNAMED = -2;

/** The kernel's limit, in `input_mt_init_slots`. */
const MAX_SLOTS = 1024;

interface Slot {
  readonly index: number;
  /** Outlives each contact, because the kernel leaves out a value that equals the slot's last. */
  readonly reading: Reading;
  /** Nothing until the recording has shown whether the slot is in use. */
  trackingId: number | undefined;
  contact: Contact | undefined;
  ended: boolean;
  changed: boolean;
  /** The count of losses when the tracking id was last given. */
  losses: number;
}

/** Multi-touch protocol B: the device keeps each finger in a slot and sends only what changed. */
export class SlotTracker implements Tracker {
  readonly #sink: ContactSink;
  readonly #slots = new Map<number, Slot>();
  #touched: Slot[] = [];
  #slot: Slot;
  #hasIds = false;
  #losses = 0;

  constructor(sink: ContactSink) {
    this.#sink = sink;
    this.#slot = this.#slotAt(0);
  }

  /** Takes a frame that lost events. Only its choice of slot, which later frames rely on, is kept. */
  skip(events: readonly InputEvent[]): void {
    this.#losses++;
    const choice = events.findLast(({ type, code }) => type === EV.ABS && code === ABS.MT_SLOT);
    if (choice) this.#slot = this.#slotAt(choice.value);
  }

  frame(events: readonly InputEvent[]): void {
    let touching: boolean | undefined;
    for (const { type, code, value } of events) {
      if (type === EV.KEY && code === BTN.TOUCH) touching = value !== 0;
      if (type !== EV.ABS) continue;
      if (code === ABS.MT_SLOT) this.#slot = this.#slotAt(value);
      else if (code === ABS.MT_TRACKING_ID) {
        this.#hasIds = true;
        this.#identify(Math.max(value, EMPTY));
      } else if (isContactAxis(code)) this.#change().reading.set(code, value);
    }
    // Some one-finger drivers use the multi-touch axes with nothing but the button.
    if (!this.#hasIds && touching !== undefined) this.#identify(touching ? UNNAMED : EMPTY);
    const touched = this.#touched;
    this.#touched = [];
    if (touched.length > 1) touched.sort((a, b) => a.index - b.index);
    for (const slot of touched) {
      if (slot.contact && slot.ended) {
        this.#sink.lift(slot.contact);
        slot.contact = undefined;
      }
      slot.ended = slot.changed = false;
    }
    for (const slot of touched) this.#report(slot);
  }

  #report(slot: Slot): void {
    if (slot.contact) return this.#sink.move(slot.contact, slot.reading);
    // A slot that moves after a loss holds a finger whose touch-down was among the lost events.
    if (slot.losses < this.#losses) slot.trackingId = UNNAMED;
    const { trackingId } = slot;
    if (trackingId === undefined) {
      this.#sink.warnOnce("a finger that was already down when the recording began is left out");
    } else if (trackingId !== EMPTY) {
      slot.contact = this.#sink.down(slot.reading, trackingId === UNNAMED ? undefined : trackingId);
    }
  }

  #identify(trackingId: number): void {
    const slot = this.#change();
    slot.ended ||= trackingId !== slot.trackingId;
    slot.trackingId = trackingId;
    slot.losses = this.#losses;
  }

  #change(): Slot {
    const slot = this.#slot;
    if (!slot.changed) this.#touched.push(slot);
    slot.changed = true;
    return slot;
  }

  #slotAt(index: number): Slot {
    let slot = this.#slots.get(index);
    if (slot) return slot;
    if (this.#slots.size === MAX_SLOTS) {
      this.#sink.fail(`more than the limit of ${MAX_SLOTS} slots`);
    }
    slot = {
      index,
      reading: new Reading(),
      trackingId: undefined,
      contact: undefined,
      ended: false,
      changed: false,
      losses: 0,
    };
    this.#slots.set(index, slot);
    return slot;
  }
}
