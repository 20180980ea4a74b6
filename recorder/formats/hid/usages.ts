/** A usage with its page, as a descriptor writes one in four bytes. */
export function usageOf(page: number, id: number): number {
  return (page << 16 | id) >>> 0;
}

const [GENERIC, DIGITIZERS] = [0x01, 0x0d];

/** From the HID Usage Tables. */
export const USAGE = {
  x: usageOf(GENERIC, 0x30),
  y: usageOf(GENERIC, 0x31),
  mouse: usageOf(GENERIC, 0x02),
  keyboard: usageOf(GENERIC, 0x06),
  pen: usageOf(DIGITIZERS, 0x02),
  touchScreen: usageOf(DIGITIZERS, 0x04),
  touchPad: usageOf(DIGITIZERS, 0x05),
  pressure: usageOf(DIGITIZERS, 0x30),
  tipSwitch: usageOf(DIGITIZERS, 0x42),
  confidence: usageOf(DIGITIZERS, 0x47),
  width: usageOf(DIGITIZERS, 0x48),
  height: usageOf(DIGITIZERS, 0x49),
  contactId: usageOf(DIGITIZERS, 0x51),
  contactCount: usageOf(DIGITIZERS, 0x54),
  scanTime: usageOf(DIGITIZERS, 0x56),
} as const;

/** Those of the usages above that lie in a range. No other is ever read. */
export function usagesBetween(first: number, last: number): number[] {
  return Object.values(USAGE).filter((usage) => usage >= first && usage <= last);
}
