/** The nearest number to `value` in a range. If the range is empty, `low` wins. */
export function clamp(value: number, [low, high]: readonly [number, number]): number {
  return Math.max(low, Math.min(value, high));
}

/** Rounds for a result. Adding 0 turns −0 into 0. */
export function round(value: number, decimals = 1): number {
  return Math.round(value * 10 ** decimals) / 10 ** decimals + 0;
}

/** Rounds pixels. Spelled out, as it runs for every sample and a power is slow. */
export function toHundredths(value: number): number {
  return Math.round(value * 100) / 100 + 0;
}
