import { z } from "zod";
import type { FieldsOf } from "../../recorder/base/validate.ts";
import { type Edge, EDGES, TOUCH_ACTIONS, type TouchAction } from "./classifier/actions.ts";

/** A tap, flick, hold, hover or pinch. */
export interface TouchGesture {
  /** Milliseconds on the trace's clock. */
  t: number;
  /** The kind of event. */
  type: "gesture";
  /** The normalised identifier, without mode or layout. */
  id: string;
  /** What a binding may name, in the order of lookup. */
  ids: readonly string[];
  /** What the fingers did. */
  action: TouchAction;
  /** How many did it. */
  fingers: number;
  /** Taps in a row. */
  count: number;
  /** Other fingers that were hovering. */
  held: number;
  /** Where the fingers landed, or a hovering one is, in screen pixels. */
  x: number;
  /** The same from the top. */
  y: number;
  /** `x` within the client area, where the trace places one. */
  clientX?: number;
  /** `y` within the client area. */
  clientY?: number;
  /** With edge gestures: the side of the screen that it was made at. */
  edge?: Edge;
}

/** A key with its modifiers. */
export interface KeyGesture {
  /** Milliseconds on the trace's clock. */
  t: number;
  /** The kind of event. */
  type: "gesture";
  /** The normalised identifier, without mode or layout. */
  id: string;
  /** What a binding may name, in the order of lookup. */
  ids: readonly string[];
  /** Tells it from a touch gesture. */
  action: "key";
  /** The main key, by NVDA's name for it. */
  key: string;
  /** Those held with it, such as `NVDA` and `control`. */
  modifiers: readonly string[];
  /** A gestures.ini entry made it, not a keyboard. */
  emulated?: true;
}

/** A kind of manipulation. */
export type ManipulationName = "pan" | "zoom" | "rotate" | "twoFingerTap" | "pressAndTap";

/** A step of a pan, zoom or rotation, a two-finger tap, or a press and tap. */
export interface ManipulationEvent {
  /** Milliseconds on the trace's clock. */
  t: number;
  /** The kind of event. */
  type: "manipulation";
  /** What the fingers are doing. */
  name: ManipulationName;
  /** The two taps have only an `end`. */
  phase: "begin" | "update" | "end";
  /** Whether Windows reported it, or it was worked out from contacts. */
  source: "windows" | "derived";
  /** The fingers have lifted, and Windows lets the pan run on. */
  inertia: boolean;
  /** The fingers' centre, in screen pixels. */
  x: number;
  /** The same from the top. */
  y: number;
  /** Total travel to the right, in pixels. */
  panX: number;
  /** Total travel downward. */
  panY: number;
  /** Total growth, as a factor. */
  scale: number;
  /** Total turn in radians, counter-clockwise, not wrapped. */
  angle: number;
  /** Travel to the right since this manipulation's last event. */
  stepX: number;
  /** Travel downward since then. */
  stepY: number;
  /** Growth since then. */
  stepScale: number;
  /** Turn since then. */
  stepAngle: number;
  /** Its identifier, such as `wg:zoom`. */
  id: string;
  /** Between the fingers of a two-finger tap. */
  distance?: number;
  /** From the press to the tap of a press and tap, to the right. */
  offsetX?: number;
  /** The same downward. */
  offsetY?: number;
  /** `x` within the client area, where the trace places one. */
  clientX?: number;
  /** `y` within the client area. */
  clientY?: number;
}

/** Anything that a script can be bound to. */
export type Gesture = TouchGesture | KeyGesture | ManipulationEvent;

export const timeSchema = z.number().describe("Milliseconds on the trace's clock.");

const identifiers = {
  id: z.string().describe("The normalised identifier, without mode or layout."),
  ids: z.array(z.string()).readonly().describe("What a binding may name, in the order of lookup."),
};

const position = { x: z.number(), y: z.number() };

const clientPosition = {
  clientX: z.number().optional().describe("Given where the trace places a client area."),
  clientY: z.number().optional(),
};

export const touchGestureSchema = z.object(
  {
    t: timeSchema,
    type: z.literal("gesture"),
    ...identifiers,
    action: z.enum(TOUCH_ACTIONS),
    fingers: z.int(),
    count: z.int().describe("Taps in a row."),
    held: z.int().describe("Other fingers that were hovering."),
    ...position,
    ...clientPosition,
    edge: z.enum(EDGES).optional().describe("With edge gestures: the side that it was made at."),
  } satisfies FieldsOf<TouchGesture>,
);

export const keyGestureSchema = z.object(
  {
    t: timeSchema,
    type: z.literal("gesture"),
    ...identifiers,
    action: z.literal("key"),
    key: z.string(),
    modifiers: z.array(z.string()).readonly(),
    emulated: z.literal(true).optional().describe("A gestures.ini entry made it, not a keyboard."),
  } satisfies FieldsOf<KeyGesture>,
);

export const manipulationSchema = z.object(
  {
    t: timeSchema,
    type: z.literal("manipulation"),
    name: z.enum(["pan", "zoom", "rotate", "twoFingerTap", "pressAndTap"]),
    phase: z.enum(["begin", "update", "end"]),
    source: z.enum(["windows", "derived"]),
    inertia: z.boolean(),
    ...position,
    panX: z.number().describe("Total travel in pixels."),
    panY: z.number(),
    scale: z.number().describe("Total growth, as a factor."),
    angle: z.number().describe("Total turn in radians, counter-clockwise, not wrapped."),
    stepX: z.number().describe("Travel since this manipulation's last event."),
    stepY: z.number(),
    stepScale: z.number(),
    stepAngle: z.number(),
    id: z.string(),
    distance: z.number().optional().describe("Between the fingers of a two-finger tap."),
    offsetX: z.number().optional().describe("From the press to the tap of a press and tap."),
    offsetY: z.number().optional(),
    ...clientPosition,
  } satisfies FieldsOf<ManipulationEvent>,
);
