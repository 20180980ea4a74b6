/** A way across the screen. */
export type Direction = "up" | "down" | "left" | "right";

/** A flick, by direction. */
export type Flick = `flick${Direction}`;

/** Everything that fingers can do. Pinches and two-leg flicks need the rules of a later NVDA. */
export type TouchAction =
  | "tap"
  | "tapandhold"
  | `flick${Direction}`
  | "hoverdown"
  | "hover"
  | "hoverup"
  | "pinchin"
  | "pinchout"
  | `flick${Direction}then${Direction}`;

/** A side of the screen. */
export type Edge = "left" | "right" | "top" | "bottom";

const DIRECTIONS: readonly Direction[] = ["up", "down", "left", "right"];

/** In the order in which a corner is given to one. */
export const EDGES: readonly Edge[] = ["left", "right", "top", "bottom"];

/** The four flicks. */
export const FLICKS: readonly Flick[] = DIRECTIONS.map((each) => `flick${each}` as const);

/** The actions that fingers can really make: a second leg never goes the way of the first. */
export const TOUCH_ACTIONS: readonly TouchAction[] = [
  "tap",
  "tapandhold",
  ...FLICKS,
  "hoverdown",
  "hover",
  "hoverup",
  "pinchin",
  "pinchout",
  ...FLICKS.flatMap((first) =>
    FLICKS.filter((second) => second !== first).map((second) => twoLegFlick(first, second))
  ),
];

/** A gesture apart from its time and place. */
export interface TouchShape {
  action: TouchAction;
  fingers: number;
  /** Taps in a row. */
  count: number;
  /** Other fingers that were hovering meanwhile. */
  held: number;
  edge?: Edge;
}

/** A gesture as the classifier finds it. */
export interface ClassifiedTouch extends TouchShape {
  t: number;
  x: number;
  y: number;
}

export function isFlick(action: string): action is Flick {
  return FLICKS.includes(action as Flick);
}

export function twoLegFlick(first: Flick, second: Flick): TouchAction {
  return `${first}then${second.slice("flick".length) as Direction}`;
}

/** The way of each leg of a flick, and none for any other action. */
export function legsOf(action: TouchAction): Direction[] {
  if (!action.startsWith("flick")) return [];
  return action.slice("flick".length).split("then") as Direction[];
}

/** The flick along the axis on which a movement is greater, sideways on a tie. */
export function flickToward(x: number, y: number): Flick {
  if (Math.abs(x) >= Math.abs(y)) return x > 0 ? "flickright" : "flickleft";
  return y > 0 ? "flickdown" : "flickup";
}
