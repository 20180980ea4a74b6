/**
 * Read touch recordings, classify and replay them, and write the scripts that gestures run.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { replay, synth } from "touchtrace";
 *
 * const events = await replay(synth("ts:3finger_tap"));
 * deepEqual(events.filter((event) => event.type === "speech").map(({ text }) => text), ["text mode"]);
 * ```
 *
 * @module
 */

// Traces
export { type Place, TouchtraceError } from "./recorder/base/error.ts";
export type { Input } from "./recorder/base/io/bytes.ts";
export { openTrace, type ReadOptions, type Trace } from "./recorder/formats/open_trace.ts";
export type { TouchSample, TraceEvent } from "./recorder/trace/events.ts";
export type { TraceHeader } from "./recorder/trace/header.ts";
export { formatTrace } from "./recorder/trace/writer.ts";
export { synth, type SynthOptions } from "./replay/synth/synth.ts";
export { type GeneratedTrace } from "./recorder/trace/generated_trace.ts";

// Replay
export type { ReplayEvent } from "./replay/events.ts";
export type {
  Gesture,
  KeyGesture,
  ManipulationEvent,
  TouchGesture,
} from "./replay/gestures/gesture.ts";
export { normalizeIdentifier } from "./replay/gestures/identifiers/identifier.ts";
export { classify, replay, type ReplayOptions } from "./replay/replay.ts";
export { type BindingsOptions, listBindings } from "./replay/bindings.ts";
export { Replayer, type ReplayerOptions } from "./replay/replayer.ts";
export type { Thresholds } from "./replay/gestures/thresholds.ts";

// Diagnosis
export { diagnose, type DiagnoseOptions } from "./replay/diagnose/diagnose.ts";
export type { CheckResult, Diagnosis } from "./replay/diagnose/diagnosis.ts";

// Scenes and web pages
export { type PageSceneOptions, sceneOfPage } from "./recorder/scene/live/scene_of_page.ts";
export { readScene, type SceneOptions } from "./recorder/scene/read_scene.ts";
export type { Scene, SceneNode } from "./recorder/scene/schema.ts";
export {
  injectIntoPage,
  type PageInjection,
  type PageInjectionOptions,
} from "./replay/inject/page.ts";
export type { ObjectQuery, SceneObject } from "./replay/dispatch/plugins/scene_object.ts";
export type { SceneView } from "./replay/dispatch/plugins/scene_view.ts";
export type { TextRange } from "./replay/dispatch/plugins/text_range.ts";
export type { TextUnit } from "./replay/dispatch/plugins/text_range.ts";

// Plugins
export { BoundedPan, type PanBounds } from "./recorder/capture/bounded_pan.ts";
export {
  AccumulatingDecider,
  Action,
  Chain,
  Decider,
  Filter,
} from "./replay/dispatch/plugins/extension_points.ts";
export type { AppSwitch, Host } from "./replay/dispatch/plugins/host.ts";
export { ObjectScripts } from "./replay/dispatch/plugins/host.ts";
export { GlobalPlugin, type PluginClass } from "./replay/dispatch/plugins/plugin.ts";
export { AppModule } from "./replay/dispatch/plugins/host.ts";
export { script, type ScriptCall, type ScriptOptions } from "./replay/dispatch/plugins/script.ts";
