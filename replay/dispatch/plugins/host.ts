import type { Gesture } from "../../events.ts";
import type { ObjectQuery } from "./scene_object.ts";
import type { SceneView } from "./scene_view.ts";
import type { Action, Decider, Filter } from "./extension_points.ts";
import type { ObjectScriptsClass } from "./object_scripts.ts";
import type { AppModule } from "./plugin.ts";

/** What `Host.appSwitch` tells. */
export interface AppSwitch {
  /** The application that was in front; empty if none was known. */
  from: string;
  to: string;
}

/** The running replay, as a plugin sees it. */
export interface Host {
  /** The trace's clock. Use it in place of `Date.now()`, so that a replay stays repeatable. */
  readonly timeMs: number;
  /** Says something. It passes through `filterSpeech` and becomes a `speech` event. */
  speak(text: string): void;

  /** The current touch mode. Setting one that was never added is an error. */
  touchMode: string;
  /** The modes that a three-finger tap goes through. */
  readonly touchModes: readonly string[];
  /** Adds a mode to the end of the cycle, for bindings such as `ts(name):flickdown`. */
  addTouchMode(name: string): void;
  /** Removes a mode that a plugin added. If it is the current one, `object` takes over. */
  removeTouchMode(name: string): void;

  /** While on, gestures are described instead of run. */
  inputHelp: boolean;
  /** Lets the next keystroke go to the application. */
  passNextKeyThrough(): void;

  /** The app module of the application in front. */
  readonly app: AppModule;
  /** Makes an executable use the app module of another name. */
  registerExecutable(executable: string, appModule: string): void;

  /** The scene, unless there is none or another application is in front of it. */
  readonly scene: SceneView | undefined;
  /** Gives scripts to every object that a query picks, now or later, until the result is disposed. */
  attachScripts(query: ObjectQuery, scripts: ObjectScriptsClass): Disposable;

  /** A handler that returns false swallows the gesture before any script is looked up. */
  readonly decideGesture: Decider<Readonly<Gesture>>;
  /** Changes what is about to be said. Returning `""` silences it. */
  readonly filterSpeech: Filter<string>;
  /** Told after another application has come to the front. */
  readonly appSwitch: Action<AppSwitch>;
}
