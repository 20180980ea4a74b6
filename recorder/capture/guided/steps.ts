import { type Point, pointIn, type Rect } from "../../base/geometry.ts";
import { clamp } from "../../base/numbers.ts";

/** One thing that a person is asked to do, at points of the screen. */
export type Step =
  | { task: "idle" }
  | { task: "tap" | "hold"; x: number; y: number }
  | { task: "stroke"; x: number; y: number; toX: number; toY: number }
  | { task: "fingers"; count: number };

type Shares = readonly [across: number, down: number];

/** Near the edges, but clear of the strip in which Windows takes a swipe for itself. */
const [NEAR, FAR] = [0.05, 0.95];
const WIDEST_MARGIN = 0.15;

/** Each far from the last, so that no two taps can be taken for one double tap. */
// deno-fmt-ignore
const TAPS: readonly Shares[] = [
  [0.5, 0.5], [NEAR, NEAR], [0.5, NEAR], [FAR, NEAR], [0.72, 0.28], [FAR, 0.5], [FAR, FAR],
  [0.72, 0.72], [0.5, FAR], [NEAR, FAR], [0.28, 0.72], [NEAR, 0.5], [0.28, 0.28],
];

const HOLDS: readonly Shares[] = [[0.5, 0.5], [0.85, 0.2], [0.15, 0.8]];

const STROKES: readonly (readonly [Shares, Shares])[] = [
  [[NEAR, 0.15], [FAR, 0.15]],
  [[FAR, 0.5], [NEAR, 0.5]],
  [[NEAR, 0.85], [FAR, 0.85]],
  [[0.85, FAR], [0.85, NEAR]],
  [[0.5, NEAR], [0.5, FAR]],
  [[0.15, FAR], [0.15, NEAR]],
];

/** Two fingers, one hand, both hands. Windows requires five of a touchscreen. */
const FINGER_COUNTS = [2, 5, 10];
const REQUIRED_CONTACTS = 5;

/**
 * The whole test for a surface. It asks for no more fingers than the device claims, if it does.
 * Strokes keep `swipeMarginPx` from the edges, where a small screen's own swipes begin.
 */
export function guidedSteps(
  surface: Rect,
  maxContacts: number,
  { swipeMarginPx = 0 }: { swipeMarginPx?: number } = {},
): Step[] {
  const inset = (share: number, sidePx: number): number => {
    const margin = Math.min(swipeMarginPx / sidePx, WIDEST_MARGIN);
    return clamp(share, [margin, 1 - margin]);
  };
  const inside = (
    [across, down]: Shares,
  ): Shares => [inset(across, surface.width), inset(down, surface.height)];
  const at = (shares: Shares): Point => {
    const { x, y } = pointIn(surface, shares);
    return { x: Math.round(x), y: Math.round(y) };
  };
  const counts = FINGER_COUNTS.map((count) => Math.min(count, maxContacts || REQUIRED_CONTACTS));
  return [
    { task: "idle" },
    ...TAPS.map((shares): Step => ({ task: "tap", ...at(shares) })),
    ...HOLDS.map((shares): Step => ({ task: "hold", ...at(shares) })),
    ...STROKES.map((ends) => ends.map(inside)).map(([from, to]): Step => ({
      task: "stroke",
      ...at(from),
      toX: at(to).x,
      toY: at(to).y,
    })),
    ...[...new Set(counts)].filter((count) => count > 1)
      .map((count): Step => ({ task: "fingers", count })),
  ];
}
