import { MAX_CONTACTS } from "../../trace/limits.ts";
import { ABS, BTN, EV, type InputEvent, SYN } from "./codes.ts";
import { type Contact, type ContactSink, Reading } from "./contact.ts";
import type { Tracker } from "./tracker.ts";

interface Report {
  reading: Reading;
  trackingId?: number;
}

interface Finger extends Report {
  contact: Contact;
}

/** Multi-touch protocol A: every frame lists every finger, each ending in `SYN_MT_REPORT`. */
export class ReportTracker implements Tracker {
  readonly #sink: ContactSink;
  #fingers: Finger[] = [];
  #hasStrength = false;
  /** The next frame may lack its start. */
  #cut = false;

  constructor(sink: ContactSink) {
    this.#sink = sink;
  }

  /** Every frame has the whole state. */
  recover(): void {
    this.#cut = this.#fingers.length > 0;
  }

  frame(events: readonly InputEvent[]): void {
    const button = events.findLast(({ type, code }) => type === EV.KEY && code === BTN.TOUCH);
    if (this.#cut && button?.value !== 0) return void (this.#cut = false);
    this.#cut = false;
    const reports = splitReports(events).filter((report) => this.#isTouching(report));
    // Some drivers list their last finger once more in the frame that releases it.
    if (button?.value === 0 && reports.length === 1 && this.#fingers.length === 1) reports.pop();
    if (reports.length > MAX_CONTACTS) {
      this.#sink.fail(`more than the limit of ${MAX_CONTACTS} contacts at once`);
    }
    const matches = matchNearestFirst(this.#fingers, reports);
    const kept = new Set(matches.values());
    for (const finger of this.#fingers) if (!kept.has(finger)) this.#sink.lift(finger.contact);
    // With no slots, tracking ids give the order, and then age does.
    const age = ({ reading }: Report): number =>
      matches.get(reading)?.contact.id ?? Number.MAX_VALUE;
    reports.sort((a, b) => (a.trackingId ?? 0) - (b.trackingId ?? 0) || age(a) - age(b));
    this.#fingers = reports.map(({ reading, trackingId }) => {
      const finger = matches.get(reading);
      if (!finger) return { reading, trackingId, contact: this.#sink.down(reading) };
      if (Number.isNaN(reading.x)) reading.x = finger.reading.x;
      if (Number.isNaN(reading.y)) reading.y = finger.reading.y;
      if (!reading.equals(finger.reading)) this.#sink.move(finger.contact, reading);
      return { reading, trackingId, contact: finger.contact };
    });
  }

  #isTouching({ reading: { x, y, pressure, major }, trackingId }: Report): boolean {
    if (Number.isNaN(x) && Number.isNaN(y)) return false;
    if (trackingId !== undefined && trackingId < 0) return false;
    // Some drivers lift a finger by reporting it once more, with no pressure and no size.
    const strong = pressure > 0 || major > 0;
    this.#hasStrength ||= strong;
    return strong || !this.#hasStrength || (pressure !== 0 && major !== 0);
  }
}

function splitReports(events: readonly InputEvent[]): Report[] {
  let report: Report = { reading: new Reading() };
  const reports = [report];
  for (const { type, code, value } of events) {
    if (type === EV.SYN && code === SYN.MT_REPORT) {
      reports.push(report = { reading: new Reading() });
    } else if (type === EV.ABS && code === ABS.MT_TRACKING_ID) report.trackingId = value;
    else if (type === EV.ABS) report.reading.set(code, value);
  }
  return reports;
}

/** Pairs reports with fingers of the same tracking id, or of none, taking the nearest pair first. */
function matchNearestFirst(fingers: Finger[], reports: Report[]): Map<Reading, Finger> {
  const pairs: { finger: Finger; reading: Reading; distance: number }[] = [];
  for (const finger of fingers) {
    for (const { reading, trackingId } of reports) {
      if (trackingId !== finger.trackingId) continue;
      const [dx, dy] = [reading.x - finger.reading.x || 0, reading.y - finger.reading.y || 0];
      pairs.push({ finger, reading, distance: dx * dx + dy * dy });
    }
  }
  const matches = new Map<Reading, Finger>();
  const free = new Set(fingers);
  for (const { finger, reading } of pairs.sort((a, b) => a.distance - b.distance)) {
    if (!matches.has(reading) && free.delete(finger)) matches.set(reading, finger);
  }
  return matches;
}
