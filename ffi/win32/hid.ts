import type { Struct, ValueOf } from "../struct.ts";
import { HidP_Input, HIDP_STATUS_SUCCESS } from "./bindings/constants.ts";
import { hid } from "./bindings/libraries.ts";
import {
  HIDP_BUTTON_CAPS,
  HIDP_CAPS,
  HIDP_LINK_COLLECTION_NODE,
  HIDP_VALUE_CAPS,
} from "./bindings/structs.ts";
import { Win32Error } from "./library.ts";

export type ValueCaps = ValueOf<typeof HIDP_VALUE_CAPS>;
export type ButtonCaps = ValueOf<typeof HIDP_BUTTON_CAPS>;

/** More than the buttons that any finger has. */
const MOST_BUTTONS = 64;

/** One device's input reports, as the `HidP` functions see them. */
export class Preparsed {
  readonly values: readonly ValueCaps[];
  readonly buttons: readonly ButtonCaps[];
  /** For each link collection, the one that it is in. */
  readonly parents: readonly number[];
  readonly #data: Uint8Array<ArrayBuffer>;
  readonly #report: Uint8Array<ArrayBuffer>;

  constructor(data: Uint8Array<ArrayBuffer>) {
    const bytes = HIDP_CAPS.allocate();
    check("HidP_GetCaps", hid.HidP_GetCaps(data, bytes));
    const caps = HIDP_CAPS.decode(bytes);
    this.values = listOf("HidP_GetValueCaps", {
      data,
      struct: HIDP_VALUE_CAPS,
      length: caps.NumberInputValueCaps,
    });
    this.buttons = listOf("HidP_GetButtonCaps", {
      data,
      struct: HIDP_BUTTON_CAPS,
      length: caps.NumberInputButtonCaps,
    });
    const count = Uint32Array.of(caps.NumberLinkCollectionNodes);
    const nodes = HIDP_LINK_COLLECTION_NODE.allocate(count[0]);
    check("HidP_GetLinkCollectionNodes", hid.HidP_GetLinkCollectionNodes(nodes, count, data));
    this.parents = HIDP_LINK_COLLECTION_NODE.decodeAll(nodes, count[0]).map(({ Parent }) => Parent);
    this.#data = data;
    this.#report = new Uint8Array(caps.InputReportByteLength);
  }

  /** Makes this the report that is read. `HidP` takes only reports of the device's full length. */
  load(report: Uint8Array): void {
    this.#report.fill(0).set(report.subarray(0, this.#report.length));
  }

  /** Has a usage's value in its lowest bits: the first, where the usage holds several. */
  bitsOf(caps: ValueCaps, usage: number): number | undefined {
    const { UsagePage: page, LinkCollection: link } = caps;
    // Windows counts a range's values for each of its usages, so ReportCount is not its length.
    const count = caps.IsRange ? 1 : Math.max(caps.ReportCount, 1);
    const arrayBytes = Math.ceil(caps.BitSize * count / 8);
    const out = new Uint32Array(Math.ceil(arrayBytes / 4));
    const source = [this.#data, this.#report, this.#report.length] as const;
    const status = count > 1
      ? hid.HidP_GetUsageValueArray(HidP_Input, page, link, usage, out, arrayBytes, ...source)
      : hid.HidP_GetUsageValue(HidP_Input, page, link, usage, out, ...source);
    return status === HIDP_STATUS_SUCCESS ? out[0] : undefined;
  }

  isOn({ UsagePage: page, LinkCollection: link }: ButtonCaps, usage: number): boolean {
    const [usages, count] = [new Uint16Array(MOST_BUTTONS), Uint32Array.of(MOST_BUTTONS)];
    const source = [this.#data, this.#report, this.#report.length] as const;
    const status = hid.HidP_GetUsages(HidP_Input, page, link, usages, count, ...source);
    return status === HIDP_STATUS_SUCCESS && usages.subarray(0, count[0]).includes(usage);
  }
}

function listOf<T>(
  name: "HidP_GetValueCaps" | "HidP_GetButtonCaps",
  { data, struct, length }: { data: Uint8Array<ArrayBuffer>; struct: Struct<T>; length: number },
): T[] {
  // Asking for none is an error.
  if (length === 0) return [];
  const [bytes, count] = [struct.allocate(length), Uint16Array.of(length)];
  check(name, hid[name](HidP_Input, bytes, count, data));
  return struct.decodeAll(bytes, count[0]);
}

function check(name: string, status: number): void {
  if (status !== HIDP_STATUS_SUCCESS) throw new Win32Error(name, status >>> 0);
}
