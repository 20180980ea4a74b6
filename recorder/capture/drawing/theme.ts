/** The colours of the recorder's windows and page, as `0xRRGGBB`. */
export const THEME = {
  background: 0x12161d,
  panel: 0x1e2530,
  grid: 0x222a36,
  edge: 0x46536a,
  text: 0xf1f4f8,
  quiet: 0x9aa7ba,
  accent: 0x58b4ff,
  good: 0x4fd69c,
  recording: 0xff5d5d,
  caution: 0xffcf5c,
} as const;

/** A colour that is `share` of the way from the background to `color`. */
export function faded(color: number, share: number): number {
  return [16, 8, 0].reduce((mixed, shift) => {
    const [from, to] = [THEME.background >> shift & 0xff, color >> shift & 0xff];
    return mixed | Math.round(from + (to - from) * share) << shift;
  }, 0);
}

/** A colour as `#rrggbb`. */
export function cssColor(color: number): string {
  return `#${color.toString(16).padStart(6, "0")}`;
}
