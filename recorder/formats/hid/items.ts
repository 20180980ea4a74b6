/** One short item of a report descriptor. */
export interface Item {
  /** Its first byte, without the size. */
  tag: number;
  /** Where it starts. */
  at: number;
  /** How many bytes of data it has. */
  size: number;
  unsigned: number;
  signed: number;
}

/** A descriptor that breaks the HID specification, or one of the limits on a parser's work. */
export class DescriptorError extends Error {
  override readonly name: string = "DescriptorError";
}

/** From the HID specification 1.11, section 6.2.2. */
export const TAG = {
  input: 0x80,
  collection: 0xa0,
  endCollection: 0xc0,
  usagePage: 0x04,
  logicalMin: 0x14,
  logicalMax: 0x24,
  physicalMin: 0x34,
  physicalMax: 0x44,
  unitExponent: 0x54,
  unit: 0x64,
  reportSize: 0x74,
  reportId: 0x84,
  reportCount: 0x94,
  push: 0xa4,
  pop: 0xb4,
  usage: 0x08,
  usageMin: 0x18,
  usageMax: 0x28,
} as const;

const DATA_BYTES = [0, 1, 2, 4];
/** Such an item has its length in the next byte, then a tag. None has a meaning yet. */
const LONG_ITEM = 0xfe;

/** Whether an item ends the local items before it. */
export function isMain({ tag }: Item): boolean {
  return (tag & 0x0c) === 0;
}

/** The short items of a descriptor. */
export function* itemsOf(bytes: Uint8Array): Generator<Item> {
  for (let at = 0, size; at < bytes.length; at += 1 + size) {
    const long = bytes[at] === LONG_ITEM;
    size = long ? 2 + (bytes[at + 1] ?? 0) : DATA_BYTES[bytes[at] & 3];
    if (at + size >= bytes.length) throw new DescriptorError(`the item at byte ${at} is cut off`);
    if (long) continue;
    const unsigned = bytes.subarray(at + 1, at + 1 + size)
      .reduceRight((value, byte) => value * 256 + byte, 0);
    const spare = 32 - size * 8;
    yield { tag: bytes[at] & 0xfc, at, size, unsigned, signed: unsigned << spare >> spare };
  }
}
