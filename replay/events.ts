// Replay imports only the types of this file, so a replay does not pay to build the schemas.

import { z } from "zod";
import { TOUCH_ACTIONS } from "./gestures/classifier/classifier.ts";

const t = z.number().describe("Milliseconds on the trace's clock.");

const identifiers = {
  id: z.string().describe("The normalised identifier, without mode or layout."),
  ids: z.array(z.string()).readonly().describe("What a binding may name, in the order of lookup."),
};

const position = { x: z.number(), y: z.number() };

const clientPosition = {
  clientX: z.number().optional().describe("Given where the trace places a client area."),
  clientY: z.number().optional(),
};

const touchGestureSchema = z.object({
  t,
  type: z.literal("gesture"),
  ...identifiers,
  action: z.enum(TOUCH_ACTIONS),
  fingers: z.int(),
  count: z.int().describe("Taps in a row."),
  held: z.int().describe("Other fingers that were hovering."),
  ...position,
  ...clientPosition,
});

const keyGestureSchema = z.object({
  t,
  type: z.literal("gesture"),
  ...identifiers,
  action: z.literal("key"),
  key: z.string(),
  modifiers: z.array(z.string()).readonly(),
  emulated: z.literal(true).optional().describe("A gestures.ini entry made it, not a keyboard."),
});

const manipulationSchema = z.object({
  t,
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

const scriptSchema = z.object({
  t,
  type: z.literal("script"),
  script: z.string(),
  owner: z.string(),
  gesture: z.string().describe("The identifier that the binding names."),
  repeat: z.int().describe("0 the first time, and one more for each quick repeat."),
});

const speechSchema = z.object({ t, type: z.literal("speech"), text: z.string() });

const sentSchema = z.object({
  t,
  type: z.literal("sent"),
  id: z.string().describe("A keystroke that goes on to the application."),
});

const appSchema = z.object({
  t,
  type: z.literal("app"),
  app: z.string().describe("The application that has come to the front."),
  owner: z.string().describe("Its app module."),
});

const object = {
  role: z.string(),
  name: z.string(),
  node: z.string().optional().describe("The object's id in the scene, if it has one."),
};

const focusSchema = z.object({ t, type: z.literal("focus"), ...object });

const actionSchema = z.object({
  t,
  type: z.literal("action"),
  action: z.enum(["activate", "rightClick"]).describe("What is done to an object of the scene."),
  ...object,
  clientX: z.number().optional().describe("Where a right click lands, if the scene says."),
  clientY: z.number().optional(),
});

const errorSchema = z.object({
  t,
  type: z.literal("error"),
  owner: z.string().describe("The plugin or extension point whose code threw."),
  script: z.string().optional(),
  message: z.string(),
});

const touchExplanationSchema = z.object({
  t,
  type: z.literal("explain"),
  about: z.literal("touch"),
  message: z.string(),
  contact: z.int(),
  outcome: z.string(),
  ...position,
  durationMs: z.number(),
  reachXPx: z.number(),
  reachYPx: z.number(),
});

const lookupStepSchema = z.object({
  place: z.string().describe("The owner's place in the lookup chain."),
  owner: z.string(),
  result: z.enum(["found", "nothing", "unbound", "missing", "rejected"]),
  message: z.string(),
});

const lookupExplanationSchema = z.object({
  t,
  type: z.literal("explain"),
  about: z.literal("lookup"),
  message: z.string(),
  gesture: z.string(),
  steps: z.array(lookupStepSchema),
});

/** One line of `replay --json`. */
export const replayEventSchema = z.union([
  touchGestureSchema,
  keyGestureSchema,
  manipulationSchema,
  scriptSchema,
  speechSchema,
  sentSchema,
  appSchema,
  focusSchema,
  actionSchema,
  errorSchema,
  touchExplanationSchema,
  lookupExplanationSchema,
]);

/** Anything that a replay gives. Later releases may add types. */
export type ReplayEvent = z.infer<typeof replayEventSchema>;
/** A tap, flick, hold or hover. */
export type TouchGesture = z.infer<typeof touchGestureSchema>;
/** A key with its modifiers. */
export type KeyGesture = z.infer<typeof keyGestureSchema>;
/** A step of a pan, zoom or rotation, a two-finger tap, or a press and tap. */
export type ManipulationEvent = z.infer<typeof manipulationSchema>;
/** Anything that a script can be bound to. */
export type Gesture = TouchGesture | KeyGesture | ManipulationEvent;
/** What one owner had to say in a lookup. */
export type LookupStep = z.infer<typeof lookupStepSchema>;
