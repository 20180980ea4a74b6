import { z } from "zod";
import { TOUCH_ACTIONS } from "./classifier/classifier.ts";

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

export const touchGestureSchema = z.object({
  t: timeSchema,
  type: z.literal("gesture"),
  ...identifiers,
  action: z.enum(TOUCH_ACTIONS),
  fingers: z.int(),
  count: z.int().describe("Taps in a row."),
  held: z.int().describe("Other fingers that were hovering."),
  ...position,
  ...clientPosition,
});

export const keyGestureSchema = z.object({
  t: timeSchema,
  type: z.literal("gesture"),
  ...identifiers,
  action: z.literal("key"),
  key: z.string(),
  modifiers: z.array(z.string()).readonly(),
  emulated: z.literal(true).optional().describe("A gestures.ini entry made it, not a keyboard."),
});

export const manipulationSchema = z.object({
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
});

/** A tap, flick, hold or hover. */
export type TouchGesture = z.infer<typeof touchGestureSchema>;
/** A key with its modifiers. */
export type KeyGesture = z.infer<typeof keyGestureSchema>;
/** A step of a pan, zoom or rotation, a two-finger tap, or a press and tap. */
export type ManipulationEvent = z.infer<typeof manipulationSchema>;
/** Anything that a script can be bound to. */
export type Gesture = TouchGesture | KeyGesture | ManipulationEvent;
