import { z } from "zod";
import type { FieldsOf } from "../recorder/base/validate.ts";
import {
  type KeyGesture,
  keyGestureSchema,
  type ManipulationEvent,
  manipulationSchema,
  timeSchema as t,
  type TouchGesture,
  touchGestureSchema,
} from "./gestures/gesture.ts";

/** A script runs. */
export interface ScriptEvent {
  /** Milliseconds on the trace's clock. */
  t: number;
  /** The kind of event. */
  type: "script";
  /** Its name, without `script_`. */
  script: string;
  /** The class that it belongs to. */
  owner: string;
  /** The identifier that the binding names. */
  gesture: string;
  /** 0 the first time, and one more for each quick repeat. */
  repeat: number;
}

/** Something is said. */
export interface SpeechEvent {
  /** Milliseconds on the trace's clock. */
  t: number;
  /** The kind of event. */
  type: "speech";
  /** The words. */
  text: string;
}

/** A keystroke goes on to the application. */
export interface SentEvent {
  /** Milliseconds on the trace's clock. */
  t: number;
  /** The kind of event. */
  type: "sent";
  /** Its identifier, such as `kb:tab`. */
  id: string;
}

/** An application has come to the front. */
export interface AppEvent {
  /** Milliseconds on the trace's clock. */
  t: number;
  /** The kind of event. */
  type: "app";
  /** Its name. */
  app: string;
  /** Its app module. */
  owner: string;
}

/** How an event names an object of the scene. */
export interface EventObject {
  /** Its role, as the scene spells it. */
  role: string;
  /** Its name, or the content that serves as one. */
  name: string;
  /** Its id in the scene, if it has one. */
  node?: string;
}

/** An object takes the focus. */
export interface FocusMoveEvent extends EventObject {
  /** Milliseconds on the trace's clock. */
  t: number;
  /** The kind of event. */
  type: "focus";
}

/** Something is done to an object. */
export interface ActionEvent extends EventObject {
  /** Milliseconds on the trace's clock. */
  t: number;
  /** The kind of event. */
  type: "action";
  /** What is done. */
  action: "activate" | "rightClick" | "copy";
  /** Where a right click lands, if the scene says. */
  clientX?: number;
  /** The same from the top. */
  clientY?: number;
  /** What is copied, with CR LF between its lines. */
  text?: string;
}

/** A plugin's code threw. */
export interface PluginErrorEvent {
  /** Milliseconds on the trace's clock. */
  t: number;
  /** The kind of event. */
  type: "error";
  /** The plugin or extension point. */
  owner: string;
  /** The script, if it was in one. */
  script?: string;
  /** What it threw. */
  message: string;
}

/** Why a touch became what it did. */
export interface TouchExplanation {
  /** Milliseconds on the trace's clock. */
  t: number;
  /** The kind of event. */
  type: "explain";
  /** What is explained. */
  about: "touch";
  /** The reason in words. */
  message: string;
  /** The finger's id in the trace. */
  contact: number;
  /** What it became, or `none`. */
  outcome: string;
  /** Where it landed, in screen pixels. */
  x: number;
  /** The same from the top. */
  y: number;
  /** How long it was down. */
  durationMs: number;
  /** How far it got sideways from there. */
  reachXPx: number;
  /** The same up or down. */
  reachYPx: number;
}

/** What one owner had to say in a lookup. */
export interface LookupStep {
  /** The owner's place in the lookup chain. */
  place: string;
  /** Its class. */
  owner: string;
  /** Whether it had a script. */
  result: "found" | "nothing" | "unbound" | "missing" | "rejected";
  /** The same in words. */
  message: string;
}

/** How a gesture's script was found. */
export interface LookupExplanation {
  /** Milliseconds on the trace's clock. */
  t: number;
  /** The kind of event. */
  type: "explain";
  /** What is explained. */
  about: "lookup";
  /** How it ended. */
  message: string;
  /** The gesture's identifier. */
  gesture: string;
  /** The owners that were asked, in order. */
  steps: LookupStep[];
}

/** Anything that a replay gives. Later releases may add types. */
export type ReplayEvent =
  | TouchGesture
  | KeyGesture
  | ManipulationEvent
  | ScriptEvent
  | SpeechEvent
  | SentEvent
  | AppEvent
  | FocusMoveEvent
  | ActionEvent
  | PluginErrorEvent
  | TouchExplanation
  | LookupExplanation;

const scriptSchema = z.object(
  {
    t,
    type: z.literal("script"),
    script: z.string(),
    owner: z.string(),
    gesture: z.string().describe("The identifier that the binding names."),
    repeat: z.int().describe("0 the first time, and one more for each quick repeat."),
  } satisfies FieldsOf<ScriptEvent>,
);

const speechSchema = z.object(
  { t, type: z.literal("speech"), text: z.string() } satisfies FieldsOf<SpeechEvent>,
);

const sentSchema = z.object(
  {
    t,
    type: z.literal("sent"),
    id: z.string().describe("A keystroke that goes on to the application."),
  } satisfies FieldsOf<SentEvent>,
);

const appSchema = z.object(
  {
    t,
    type: z.literal("app"),
    app: z.string().describe("The application that has come to the front."),
    owner: z.string().describe("Its app module."),
  } satisfies FieldsOf<AppEvent>,
);

const object = {
  role: z.string(),
  name: z.string(),
  node: z.string().optional().describe("The object's id in the scene, if it has one."),
};

const focusSchema = z.object(
  { t, type: z.literal("focus"), ...object } satisfies FieldsOf<FocusMoveEvent>,
);

const actionSchema = z.object(
  {
    t,
    type: z.literal("action"),
    action: z.enum(["activate", "rightClick", "copy"]).describe(
      "What is done to an object of the scene.",
    ),
    ...object,
    clientX: z.number().optional().describe("Where a right click lands, if the scene says."),
    clientY: z.number().optional(),
    text: z.string().optional().describe("What is copied, with CR LF between its lines."),
  } satisfies FieldsOf<ActionEvent>,
);

const errorSchema = z.object(
  {
    t,
    type: z.literal("error"),
    owner: z.string().describe("The plugin or extension point whose code threw."),
    script: z.string().optional(),
    message: z.string(),
  } satisfies FieldsOf<PluginErrorEvent>,
);

const touchExplanationSchema = z.object(
  {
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
  } satisfies FieldsOf<TouchExplanation>,
);

const lookupStepSchema = z.object(
  {
    place: z.string().describe("The owner's place in the lookup chain."),
    owner: z.string(),
    result: z.enum(["found", "nothing", "unbound", "missing", "rejected"]),
    message: z.string(),
  } satisfies FieldsOf<LookupStep>,
);

const lookupExplanationSchema = z.object(
  {
    t,
    type: z.literal("explain"),
    about: z.literal("lookup"),
    message: z.string(),
    gesture: z.string(),
    steps: z.array(lookupStepSchema),
  } satisfies FieldsOf<LookupExplanation>,
);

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
