import type { ManipulationName } from "../../gestures/manipulations/manipulation.ts";
import type { SceneObject } from "./scene_object.ts";
import type { Host } from "./host.ts";
import { Scriptable } from "./scriptable.ts";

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
export class ObjectScripts extends Scriptable {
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

  constructor(host: Host, object: SceneObject) {
    super(host);
    this.object = object;
  }
}

/** A class that extends `ObjectScripts`. */
export type ObjectScriptsClass = new (host: Host, object: SceneObject) => ObjectScripts;
