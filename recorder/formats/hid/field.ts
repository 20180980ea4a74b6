/** What a descriptor's global items say about the numbers of one main item. */
export interface Declared {
  bits: number;
  logicalMin: number;
  logicalMax: number;
  physicalMin: number;
  physicalMax: number;
  unit: number;
  unitExponent: number;
}

/** The values that a number can take, and what they measure. */
export interface Range {
  bits: number;
  min: number;
  max: number;
  /** The length from `min` to `max`, or 0 if the descriptor states none. */
  extentMm: number;
}

/** A number or a button in a device's input reports. */
export interface HidField extends Range {
  /** 0 on a device that does not number its reports. */
  reportId: number;
  /** The number of the collection that holds it. The top-level one is 0. */
  collection: number;
  /** As `usageOf` gives it. */
  usage: number;
  /** Its value in the report that was loaded last. */
  read(): number | undefined;
}

/** Reads the reports of one top-level collection: from its descriptor, or through Windows' `HidP`. */
export interface HidParser {
  readonly fields: readonly HidField[];
  /** For each collection, the one that it is in. */
  readonly parents: readonly number[];
  /** Takes a report whose first byte is its id, which is 0 if the device has none. */
  load(report: Uint8Array): void;
}

/** By the lowest nibble of a unit. Many panels write 0x33, cubic inches, for inches. */
const MM_PER_UNIT: Record<number, number> = { 1: 10, 3: 25.4 };

/** The range that a declaration means. */
export function rangeOf(declared: Declared): Range {
  const { bits, logicalMin: min, logicalMax, physicalMin, physicalMax, unit } = declared;
  // The exponent is a signed number of four bits.
  const scale = 10 ** (declared.unitExponent << 28 >> 28) * (MM_PER_UNIT[unit & 0xf] ?? 0);
  return {
    bits,
    min,
    // Descriptors often write 65535 in two bytes, which Windows reads as -1.
    max: logicalMax > min ? logicalMax : Math.max(2 ** bits - 1, min + 1),
    extentMm: Math.max(physicalMax - physicalMin, 0) * scale,
  };
}

/** The number in the lowest bits of `raw`. It is signed only if its minimum is negative. */
export function valueIn(raw: number, { bits, min }: Range): number {
  const spare = 32 - bits;
  return min < 0 ? raw << spare >> spare : raw << spare >>> spare;
}
