import type { ValueOf } from "../struct.ts";
import { HidP_Input, HIDP_STATUS_SUCCESS } from "./bindings/constants.ts";
import { hid } from "./bindings/libraries.ts";
import { HIDP_CAPS, HIDP_VALUE_CAPS } from "./bindings/structs.ts";
import { Win32Error } from "./library.ts";

/** A number in a device's input reports. */
export interface HidField {
  reportId: number;
  /** Each finger has a link collection of its own. */
  collection: number;
  page: number;
  usage: number;
  bits: number;
  /** More than 1 where a usage holds several values, as X does for a touch point and a centre. */
  count: number;
  min: number;
  max: number;
  /** The length from `min` to `max` in the descriptor's unit, or 0 if it states none. */
  extent: number;
}

/** More than the buttons that any finger has. */
const MOST_BUTTONS = 64;

/** Reads one device's input reports through the `HidP` functions. */
export class HidParser {
  readonly fields: readonly HidField[];
  readonly #preparsed: Uint8Array<ArrayBuffer>;
  readonly #report: Uint8Array<ArrayBuffer>;

  constructor(preparsed: Uint8Array<ArrayBuffer>) {
    const caps = HIDP_CAPS.allocate();
    check("HidP_GetCaps", hid.HidP_GetCaps(preparsed, caps));
    const { InputReportByteLength, NumberInputValueCaps } = HIDP_CAPS.decode(caps);
    const values = HIDP_VALUE_CAPS.allocate(NumberInputValueCaps);
    const count = Uint16Array.of(NumberInputValueCaps);
    check("HidP_GetValueCaps", hid.HidP_GetValueCaps(HidP_Input, values, count, preparsed));
    this.fields = HIDP_VALUE_CAPS.decodeAll(values, count[0]).flatMap(fieldsOf);
    this.#preparsed = preparsed;
    this.#report = new Uint8Array(InputReportByteLength);
  }

  /** Makes this the report that is read. `HidP` takes only reports of the device's full length. */
  load(report: Uint8Array): void {
    this.#report.fill(0).set(report.subarray(0, this.#report.length));
  }

  value({ page, collection, usage, bits, count, min }: HidField): number | undefined {
    const arrayBytes = Math.ceil(bits * count / 8);
    const out = new Uint32Array(Math.ceil(arrayBytes / 4));
    const source = [this.#preparsed, this.#report, this.#report.length] as const;
    const status = count > 1
      ? hid.HidP_GetUsageValueArray(HidP_Input, page, collection, usage, out, arrayBytes, ...source)
      : hid.HidP_GetUsageValue(HidP_Input, page, collection, usage, out, ...source);
    if (status !== HIDP_STATUS_SUCCESS) return undefined;
    const spare = 32 - bits;
    return min < 0 ? out[0] << spare >> spare : out[0] << spare >>> spare;
  }

  /** The usages of the buttons that are on. */
  buttons(page: number, collection: number): Uint16Array {
    const [usages, count] = [new Uint16Array(MOST_BUTTONS), Uint32Array.of(MOST_BUTTONS)];
    const source = [this.#preparsed, this.#report, this.#report.length] as const;
    const status = hid.HidP_GetUsages(HidP_Input, page, collection, usages, count, ...source);
    return usages.subarray(0, status === HIDP_STATUS_SUCCESS ? count[0] : 0);
  }
}

function check(name: string, status: number): void {
  if (status !== HIDP_STATUS_SUCCESS) throw new Win32Error(name, status >>> 0);
}

/** The numbers that one entry of `HidP_GetValueCaps` stands for. */
export function fieldsOf(caps: ValueOf<typeof HIDP_VALUE_CAPS>): HidField[] {
  const { BitSize: bits, LogicalMin: min, LogicalMax, IsRange } = caps;
  if (bits === 0 || bits > 32) return [];
  const first = caps["Range.UsageMin"];
  // Windows counts a range's values for each of its usages, so ReportCount is not its length.
  const length = IsRange ? caps["Range.UsageMax"] - first + 1 : 1;
  // The exponent is a signed number of four bits.
  const exponent = caps.UnitsExp << 28 >> 28;
  return Array.from({ length }, (_, index) => ({
    reportId: caps.ReportID,
    collection: caps.LinkCollection,
    page: caps.UsagePage,
    usage: first + index,
    bits,
    count: IsRange ? 1 : Math.max(caps.ReportCount, 1),
    min,
    // Descriptors often write 65535 in two bytes, which reads as -1.
    max: LogicalMax > min ? LogicalMax : 2 ** bits - 1,
    extent: caps.Units ? Math.max(caps.PhysicalMax - caps.PhysicalMin, 0) * 10 ** exponent : 0,
  }));
}
