import { toHundredths } from "../../../recorder/base/numbers.ts";
import type { ManipulationEvent, ManipulationName } from "../gesture.ts";

/** The identifier of each manipulation. */
export const MANIPULATION_IDS = {
  pan: "wg:pan",
  zoom: "wg:zoom",
  rotate: "wg:rotate",
  twoFingerTap: "wg:twofingertap",
  pressAndTap: "wg:pressandtap",
} as const;

/** The manipulations that last, with a beginning and an end. */
export const CONTINUOUS = ["pan", "zoom", "rotate"] as const;

/** A manipulation that lasts. */
export type ContinuousName = typeof CONTINUOUS[number];

/** Where the fingers are, and how far they have come in all. */
export interface Totals {
  x: number;
  y: number;
  panX: number;
  panY: number;
  scale: number;
  angle: number;
}

/** Fingers that have not moved yet. */
export function totalsAt(x: number, y: number): Totals {
  return { x, y, panX: 0, panY: 0, scale: 1, angle: 0 };
}

/** What a manipulation event is made from. */
export interface Moment {
  name: ManipulationName;
  phase: ManipulationEvent["phase"];
  source: ManipulationEvent["source"];
  timeUs: number;
  inertia?: boolean;
  /** The totals of this manipulation's previous event, if it had one. */
  previous?: Totals;
}

const AT_REST = totalsAt(0, 0);

/** Builds an event. Steps are taken between rounded totals, so they add up to the last one. */
export function manipulationEvent(totals: Totals, moment: Moment): ManipulationEvent {
  const previous = moment.previous ?? AT_REST;
  const panX = toHundredths(totals.panX);
  const panY = toHundredths(totals.panY);
  const angle = toMillionths(totals.angle);
  return {
    t: moment.timeUs / 1000,
    type: "manipulation",
    name: moment.name,
    phase: moment.phase,
    source: moment.source,
    inertia: moment.inertia ?? false,
    x: toHundredths(totals.x),
    y: toHundredths(totals.y),
    panX,
    panY,
    scale: toMillionths(totals.scale),
    angle,
    stepX: toHundredths(panX - toHundredths(previous.panX)),
    stepY: toHundredths(panY - toHundredths(previous.panY)),
    stepScale: toMillionths(totals.scale / previous.scale),
    stepAngle: toMillionths(angle - toMillionths(previous.angle)),
    id: MANIPULATION_IDS[moment.name],
  };
}

function toMillionths(value: number): number {
  return Math.round(value * 1e6) / 1e6 + 0;
}

/** The angle, among those whole turns away from `angle`, that is nearest to `near`. */
export function unwrapAngle(angle: number, near: number): number {
  return angle - Math.round((angle - near) / (2 * Math.PI)) * 2 * Math.PI;
}
