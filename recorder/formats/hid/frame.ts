import { clamp } from "../../base/numbers.ts";
import { MAX_CONTACTS } from "../../trace/limits.ts";
import type { HidContact, HidReport } from "./report_reader.ts";

/** Longer than any panel pauses within a frame, and shorter than a finger takes to tap again. */
export const FRAME_LAPSE_MS = 50;

/**
 * One scan of a panel. In hybrid mode it spans several reports: the first has the count of all its
 * contacts, and the rest have 0.
 */
export class Frame {
  readonly count: number | undefined;
  readonly scanTime: number | undefined;
  /** The slots that the count covers, so far. */
  readonly contacts: HidContact[] = [];
  /** The slots of its last report that lie beyond the count. They mostly mean nothing. */
  spare: HidContact[] = [];
  /** The slots of its first report. */
  readonly firstSlots: readonly HidContact[];
  /** Whether its scan time shows it to be another scan than the frame before. */
  readonly rescanned: boolean;
  /** When its latest report came. */
  #arrivalMs = 0;
  readonly #earlier: readonly HidContact[];

  constructor({ count, scan, slots }: HidReport, previous: Frame | undefined) {
    this.count = count === undefined ? undefined : clamp(count, [0, MAX_CONTACTS]);
    this.scanTime = scan?.time;
    this.firstSlots = slots;
    this.rescanned = scan !== undefined && scan.time !== previous?.scanTime;
    this.#earlier = previous?.contacts ?? [];
  }

  /** Whether a finger of the frame before has come round again, with no padding and no lift. */
  get comesRound(): boolean {
    return this.contacts.every(({ touching }) => touching) &&
      this.contacts.some(({ id }) => this.#earlier.some((other) => other.id === id));
  }

  /** Whether it starts with a finger at a real place, whatever its count. */
  get showsFinger(): boolean {
    const [{ touching, across, down }] = this.firstSlots;
    return touching && (across > 0 || down > 0);
  }

  /** Whether it has counted contacts that are still to come. */
  get open(): boolean {
    return this.contacts.length < (this.count ?? 0);
  }

  isContinuedBy({ count, scan, slots }: HidReport, arrivalMs: number): boolean {
    const sameScan = scan?.time === this.scanTime;
    const lapsed = !(scan && sameScan) && arrivalMs - this.#arrivalMs > FRAME_LAPSE_MS;
    const [first] = slots;
    const again = !isBlank(first) && this.contacts.some(({ id }) => id === first.id);
    if (!this.open || lapsed || again) return false;
    // Some devices repeat the count in each report of a frame.
    return !count || count === this.count && sameScan;
  }

  /** Takes a report's slots, and gives those that hold contacts. With no count, all do. */
  take({ slots }: HidReport, arrivalMs: number): HidContact[] {
    this.#arrivalMs = arrivalMs;
    const wanted = this.count === undefined ? slots.length : this.count - this.contacts.length;
    const counted = slots.slice(0, wanted);
    this.contacts.push(...counted);
    this.spare = slots.slice(wanted);
    return counted;
  }
}

/** All zeros: an unused slot, or the lift of contact 0 on a panel that gives lifts no place. */
export function isBlank({ id, touching, across, down }: HidContact): boolean {
  return id === 0 && !touching && across <= 0 && down <= 0;
}
