// The host names app modules and object scripts, and each of them is given the host.

import type { Gesture, ManipulationName } from "../../gestures/gesture.ts";
import type { NvdaVersion } from "../../gestures/nvda_version.ts";
import type { Action, Decider, Filter } from "./extension_points.ts";
import type { ObjectQuery, SceneObject } from "./scene_object.ts";
import type { SceneView } from "./scene_view.ts";
import { KIND, Scriptable } from "./scriptable.ts";
import type { Profile, Settings } from "./settings.ts";

/** What `Host.appSwitch` tells. */
export interface AppSwitch {
  /** The application that was in front; empty if none was known. */
  from: string;
  /** The one that is now. */
  to: string;
}

/** What an app module's `appNameFromHost` is told of a process that hosts other applications. */
export interface HostProcess {
  /** The host's own name, such as `javaw`. */
  appName: string;
  /** How it was started, if the trace says. */
  commandLine: string | undefined;
}

/** The running replay, as a plugin sees it. */
export interface Host {
  /** The trace's clock. Use it in place of `Date.now()`, so that a replay stays repeatable. */
  readonly timeMs: number;
  /** Says something. It passes through `filterSpeech` and becomes a `speech` event. */
  speak(text: string): void;

  /** The release of NVDA whose rules apply; nothing for the classic ones. */
  readonly nvda: NvdaVersion | undefined;
  /** The settings in force, with the profile of the application in front. */
  readonly settings: Readonly<Settings>;
  /** Changes settings: in that profile if there is one, and otherwise for all applications. */
  changeSettings(changes: Profile): void;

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

/**
 * Scripts for one application, named by a static `app` or else by the file. A static `executables`
 * lists other programs that use it, and a static `profile` has its settings. For a host such as
 * `javaw.exe`, a static `appNameFromHost(process)` names the real application. One is made when its
 * application first comes to the front.
 *
 * ```ts
 * import { AppModule } from "touchtrace";
 *
 * export class Notepad extends AppModule {
 *   static app = "notepad";
 *   static executables = ["notepad++.exe"];
 *   static profile = { touchTyping: false };
 *
 *   override gainFocus(): void {
 *     this.host.speak("editing");
 *   }
 * }
 * ```
 */
export class AppModule extends Scriptable<Host> {
  /** @internal */
  static readonly [KIND] = "appModule";

  /** The executable's name in lower case, without its extension. */
  readonly appName: string;
  /** Only scripts with `allowInSleepMode` run while this is true, and none while it is `"full"`. */
  sleepMode: boolean | "full" = false;

  /** The replay makes one for each application. */
  constructor(host: Host, appName: string) {
    super(host);
    this.appName = appName;
  }

  /** Called when the application comes to the front. */
  gainFocus(): void {}

  /** Called when another one does. */
  loseFocus(): void {}

  /** Called when the replay ends. */
  terminate(): void {}
}

/**
 * Scripts that belong to an object of the scene, which `host.attachScripts` picks. Keys and touch
 * gestures reach them while the object has the focus or, with `canPropagate`, holds it.
 * Manipulations reach them when they begin on the object, and `passOn` lets one bubble up.
 *
 * ```ts
 * import { GlobalPlugin, type Host, type ManipulationEvent, ObjectScripts } from "touchtrace";
 * import { script, type ScriptCall } from "touchtrace";
 *
 * class Photo extends ObjectScripts {
 *   @script({ gesture: "wg:zoom" })
 *   zoom({ gesture, speak }: ScriptCall<ManipulationEvent>): void {
 *     if (gesture.phase === "end") speak(`${this.object.name} at ${gesture.scale.toFixed(1)}`);
 *   }
 * }
 *
 * export class Gallery extends GlobalPlugin {
 *   constructor(host: Host) {
 *     super(host);
 *     host.attachScripts({ role: "image" }, Photo);
 *   }
 * }
 * ```
 */
export class ObjectScripts extends Scriptable<Host> {
  /** The object that these scripts belong to. Each object gets an instance of its own. */
  readonly object: SceneObject;
  /** The manipulations that are enabled on the object, at first all. Change it at any time. */
  manipulations: readonly ManipulationName[] = [
    "pan",
    "zoom",
    "rotate",
    "twoFingerTap",
    "pressAndTap",
  ];

  /** The replay makes one for each object. */
  constructor(host: Host, object: SceneObject) {
    super(host);
    this.object = object;
  }
}

/** A class that extends `ObjectScripts`. */
export type ObjectScriptsClass = new (host: Host, object: SceneObject) => ObjectScripts;
