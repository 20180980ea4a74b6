import {
  HID_USAGE_PAGE_DIGITIZER as DIGITIZER,
  HID_USAGE_PAGE_GENERIC as GENERIC,
} from "../../../../ffi/win32/bindings/constants.ts";
import type { HidField, HidParser } from "../../../../ffi/win32/hid.ts";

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

// From the HID Usage Tables.
const [X, Y] = [0x30, 0x31];
const [PRESSURE, TIP_SWITCH, CONFIDENCE, WIDTH, HEIGHT] = [0x30, 0x42, 0x47, 0x48, 0x49];
const [CONTACT_ID, CONTACT_COUNT, SCAN_TIME] = [0x51, 0x54, 0x56];

interface Slot {
  x: HidField;
  y: HidField;
  /** The fields of the Digitizers page, by usage. */
  fields: Map<number, HidField>;
}

interface Layout {
  count: HidField | undefined;
  scan: HidField | undefined;
  slots: Slot[];
}

/** Finds the fingers in a touchscreen's reports. */
export class HidReportReader {
  readonly #parser: HidParser;
  readonly #layouts = new Map<number, Layout>();

  constructor(parser: HidParser) {
    this.#parser = parser;
    for (const [id, fields] of Map.groupBy(parser.fields, ({ reportId }) => reportId)) {
      const slots = [...Map.groupBy(fields, ({ collection }) => collection)]
        .sort(([a], [b]) => a - b).flatMap(([, own]) => slotOf(own) ?? []);
      const [count, scan] = [CONTACT_COUNT, SCAN_TIME].map((usage) =>
        find(fields, [DIGITIZER, usage])
      );
      if (slots.length > 0) this.#layouts.set(id, { count, scan, slots });
    }
  }

  get hasFingers(): boolean {
    return this.#layouts.size > 0;
  }

  /** Nothing for a report of another kind, such as a vendor's own. */
  read(report: Uint8Array): HidReport | undefined {
    const layout = this.#layouts.get(report[0]);
    if (!layout) return undefined;
    this.#parser.load(report);
    const { count, scan, slots } = layout;
    const time = this.#value(scan);
    return {
      count: this.#value(count),
      scan: scan && time !== undefined
        ? { time, period: Math.min(scan.max + 1, 2 ** scan.bits) }
        : undefined,
      slots: slots.map((slot, index) => this.#contact(slot, index)),
    };
  }

  #contact({ x, y, fields }: Slot, index: number): HidContact {
    const buttons = this.#parser.buttons(DIGITIZER, x.collection);
    const valueOf = (usage: number): number | undefined => this.#value(fields.get(usage));
    const isOn = (usage: number): boolean => buttons.includes(usage) || Boolean(valueOf(usage));
    const place = (axis: HidField): number =>
      ((this.#value(axis) ?? 0) - axis.min) / (axis.max - axis.min + 1);
    const size = (usage: number, axis: HidField): number | undefined => {
      const [field, value] = [fields.get(usage), valueOf(usage)];
      if (!field || value === undefined) return undefined;
      return field.extent && axis.extent
        ? value / (field.max - field.min) * field.extent / axis.extent
        : value / (axis.max - axis.min + 1);
    };
    const pressure = valueOf(PRESSURE);
    return {
      id: valueOf(CONTACT_ID) ?? index,
      touching: isOn(TIP_SWITCH),
      confident: isOn(CONFIDENCE),
      across: place(x),
      down: place(y),
      pressure: pressure && pressure / fields.get(PRESSURE)!.max,
      width: size(WIDTH, x),
      height: size(HEIGHT, y),
    };
  }

  #value(field: HidField | undefined): number | undefined {
    return field && this.#parser.value(field);
  }
}

function slotOf(fields: HidField[]): Slot | undefined {
  const [x, y] = [find(fields, [GENERIC, X]), find(fields, [GENERIC, Y])];
  const own = fields.filter(({ page }) => page === DIGITIZER);
  return x && y && { x, y, fields: new Map(own.map((field) => [field.usage, field])) };
}

function find(fields: HidField[], [page, usage]: [number, number]): HidField | undefined {
  return fields.find((field) => field.page === page && field.usage === usage);
}
