/** The nearest number to `value` in a range. If the range is empty, `low` wins. */
export function clamp(value: number, [low, high]: readonly [number, number]): number {
  return Math.max(low, Math.min(value, high));
}
