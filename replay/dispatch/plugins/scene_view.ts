import type { ObjectQuery, SceneObject } from "./scene_object.ts";
import type { Point, TextRange } from "./text_range.ts";

/**
 * The scene as a plugin sees it, through `host.scene`.
 *
 * ```ts
 * import { GlobalPlugin, type SceneView, script, type ScriptCall } from "touchtrace";
 *
 * export class Headings extends GlobalPlugin {
 *   @script({ gesture: "ts:3finger_flickright" })
 *   nextHeading({ speak }: ScriptCall): void {
 *     const scene: SceneView | undefined = this.host.scene;
 *     const heading = scene?.find({ role: "heading" });
 *     if (!scene || !heading) return speak("no next heading");
 *     scene.navigator = heading;
 *     speak(scene.describe(heading));
 *   }
 * }
 * ```
 */
export interface SceneView {
  /** The document or the window that holds all else. */
  readonly root: SceneObject;
  /** The window in front; the root until a WinEvent names another. */
  readonly foreground: SceneObject;
  /** What takes the keys. Setting it moves the cursor too, and says nothing. */
  focus: SceneObject;
  /** The object that the cursor is on. */
  navigator: SceneObject;
  /** A copy of the selection, collapsed at the cursor if there is none. Setting it moves the cursor. */
  selection: TextRange;

  /** The nearest object that a query picks, by default forward from the cursor. */
  find(
    query: ObjectQuery,
    options?: { from?: SceneObject; direction?: SearchDirection },
  ): SceneObject | undefined;
  /** The object that a finger would find at a point, which may be a gesture. */
  objectAt(point: TouchPoint): SceneObject | undefined;
  /** The character at a point, which may be a gesture. */
  rangeAt(point: TouchPoint): TextRange | undefined;
  /** An object's text. The root's is the whole story. */
  rangeOf(object: SceneObject): TextRange;
  /** What the default scripts say of an object, such as "Pay, button". */
  describe(object: SceneObject): string;
  /** Does to an object what a double tap does. */
  activate(object: SceneObject): void;
}

/** A point in client pixels, or one in screen pixels that carries them as well. */
export interface TouchPoint extends Point {
  /** Client pixels from the left; `x` if it is absent. */
  clientX?: number;
  /** Client pixels from the top; `y` if it is absent. */
  clientY?: number;
}

/** Which way a search goes from its starting node, which is never itself the answer. */
export type SearchDirection = "forward" | "backward" | "up";
