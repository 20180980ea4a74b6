import { z } from "zod";
import {
  keyGestureSchema,
  manipulationSchema,
  timeSchema as t,
  touchGestureSchema,
} from "./gestures/gesture.ts";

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
  x: z.number(),
  y: z.number(),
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
/** What one owner had to say in a lookup. */
export type LookupStep = z.infer<typeof lookupStepSchema>;
