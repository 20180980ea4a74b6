import { MAX_CONTACTS } from "../../trace/limits.ts";
import type { Origin } from "../../trace/origin.ts";
import type { HidField, HidParser, Range } from "./field.ts";
import { USAGE } from "./usages.ts";

/** One slot of a report. Places and sizes are shares of the digitizer's own axes. */
export interface HidContact {
  id: number;
  touching: boolean;
  /** Always false on a device that does not tell fingers from palms. */
  confident: boolean;
  across: number;
  down: number;
  pressure?: number;
  width?: number;
  height?: number;
}

/** One input report of a touchscreen. */
export interface HidReport {
  /** How many contacts the frame has, in this report and those that follow; 0 in those. */
  count?: number;
  /** In units of 100 µs, and the value at which it wraps. */
  scan?: { time: number; period: number };
  slots: HidContact[];
}

/** What a touchscreen declares about its first finger. */
export interface FingerFacts {
  x: Range;
  y: Range;
  pressure: boolean;
}

/** What those facts mean in a header. */
export function originOfFinger({ x, y, pressure }: FingerFacts): Origin {
  return { pressure, axes: { x: { min: x.min, max: x.max }, y: { min: y.min, max: y.max } } };
}

/** The fields of one finger, by usage. It has an X and a Y. */
type Slot = Map<number, HidField>;

interface Layout {
  count: HidField | undefined;
  scan: HidField | undefined;
  slots: Slot[];
}

/** Finds the fingers in a touchscreen's reports. Logical ranges are too often wrong to check by. */
export class HidReportReader {
  readonly #parser: HidParser;
  readonly #layouts = new Map<number, Layout>();

  constructor(parser: HidParser) {
    this.#parser = parser;
    for (const id of new Set(parser.fields.map(({ reportId }) => reportId))) {
      const fields = parser.fields.filter(({ reportId }) => reportId === id);
      const slots = slotsOf(fields, parser.parents);
      const [count, scan] = [USAGE.contactCount, USAGE.scanTime]
        .map((wanted) => fields.find(({ usage }) => usage === wanted));
      if (slots.length > 0) this.#layouts.set(id, { count, scan, slots });
    }
  }

  /** The ids of the reports that have fingers. */
  get reportIds(): number[] {
    return [...this.#layouts.keys()];
  }

  /** Of one of those reports. */
  factsOf(reportId: number): FingerFacts {
    const [slot] = this.#layouts.get(reportId)!.slots;
    return { x: slot.get(USAGE.x)!, y: slot.get(USAGE.y)!, pressure: slot.has(USAGE.pressure) };
  }

  /** Nothing for a report of another kind, such as a vendor's own. */
  read(report: Uint8Array): HidReport | undefined {
    const layout = this.#layouts.get(report[0]);
    if (!layout) return undefined;
    this.#parser.load(report);
    const { count, scan, slots } = layout;
    const time = scan?.read();
    return {
      count: count?.read(),
      scan: scan && time !== undefined ? { time, period: periodOf(scan, time) } : undefined,
      slots: slots.map(contactIn),
    };
  }
}

function periodOf({ max, bits }: Range, time: number): number {
  return time > max ? 2 ** bits : Math.min(max + 1, 2 ** bits);
}

/**
 * A finger is a collection with a Contact Id, or else a Tip Switch, and those inside it. The Finger
 * usage is no guide: half of all panels leave it off some finger.
 */
function slotsOf(fields: readonly HidField[], parents: readonly number[]): Slot[] {
  const holders = (wanted: number): Set<number> =>
    new Set(fields.filter(({ usage }) => usage === wanted).map(({ collection }) => collection));
  const [identified, tipped] = [holders(USAGE.contactId), holders(USAGE.tipSwitch)];
  const fingers = identified.size >= tipped.size ? identified : tipped;
  const slots = new Map<number, Slot>(
    [...fingers].sort((a, b) => a - b).map((at) => [at, new Map()]),
  );
  for (const field of fields) {
    let owner = field.collection;
    while (!slots.has(owner) && parents[owner] < owner) owner = parents[owner];
    const slot = slots.get(owner);
    // X and Y come twice where a panel gives both the point of touch and the centre.
    if (slot && !slot.has(field.usage)) slot.set(field.usage, field);
  }
  return [...slots.values()].filter((slot) => slot.has(USAGE.x) && slot.has(USAGE.y)).slice(
    0,
    MAX_CONTACTS,
  );
}

function contactIn(slot: Slot, index: number): HidContact {
  const [x, y, pressure] = [slot.get(USAGE.x)!, slot.get(USAGE.y)!, slot.get(USAGE.pressure)];
  const pressed = pressure?.read();
  return {
    id: slot.get(USAGE.contactId)?.read() ?? index,
    touching: Boolean(slot.get(USAGE.tipSwitch)?.read()),
    confident: Boolean(slot.get(USAGE.confidence)?.read()),
    across: ((x.read() ?? 0) - x.min) / spanOf(x),
    down: ((y.read() ?? 0) - y.min) / spanOf(y),
    pressure: pressed && pressed / Math.max(pressure!.max, 1),
    width: sizeAlong(x, slot.get(USAGE.width)),
    height: sizeAlong(y, slot.get(USAGE.height)),
  };
}

function sizeAlong(axis: Range, field: HidField | undefined): number | undefined {
  const value = field?.read();
  if (!field || value === undefined) return undefined;
  return field.extentMm && axis.extentMm
    ? value / (field.max - field.min) * field.extentMm / axis.extentMm
    : value / spanOf(axis);
}

/** How many values a range has. */
export function spanOf({ min, max }: Range): number {
  return max - min + 1;
}
