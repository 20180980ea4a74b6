import type { SceneRect } from "../../../recorder/scene/schema.ts";

/**
 * One node of the scene as it is now. Its fields are those of the scene file.
 *
 * ```ts
 * import { GlobalPlugin, script, type SceneObject, type ScriptCall } from "touchtrace";
 *
 * function depthOf({ parent }: SceneObject): number {
 *   return parent ? depthOf(parent) + 1 : 0;
 * }
 *
 * export class Depth extends GlobalPlugin {
 *   @script({ gesture: "ts:4finger_tap" })
 *   sayDepth({ speak }: ScriptCall): void {
 *     if (this.host.scene) speak(`${depthOf(this.host.scene.navigator)} levels down`);
 *   }
 * }
 * ```
 */
export interface SceneObject {
  /** Unique in the scene, if it has one. */
  readonly id: string | undefined;
  /** An ARIA role, or `document`, `text` and the like. */
  readonly role: string;
  /** Empty if it has none. */
  readonly name: string;
  /** Never given for a `protected` field. */
  readonly value: string | undefined;
  /** What is said of it last. */
  readonly description: string | undefined;
  /** Of a heading or a tree item. */
  readonly level: number | undefined;
  /** Such as `checked`, as they are now. */
  readonly states: readonly string[];
  /** Any names with text values. */
  readonly attributes: Readonly<Record<string, string>>;
  /** Left, top, width and height, in client pixels. */
  readonly rect: Readonly<SceneRect> | undefined;
  /** The root has none. */
  readonly parent: SceneObject | undefined;
  /** In reading order. */
  readonly children: readonly SceneObject[];
}

/**
 * Picks objects. An object must have everything that is given; text must be equal, and a pattern
 * must be found.
 *
 * ```ts
 * import type { ObjectQuery } from "touchtrace";
 *
 * export const ticked: ObjectQuery = { role: ["checkbox", "switch"], states: ["checked"] };
 * export const prices: ObjectQuery = { role: "heading", name: /price/i };
 * ```
 */
export interface ObjectQuery {
  /** Its id in the scene. */
  id?: string;
  /** One role, or any of several. */
  role?: string | readonly string[];
  /** Its name, or a pattern in it. */
  name?: string | RegExp;
  /** The level of a heading or a tree item. */
  level?: number;
  /** States, all of which it must have. */
  states?: readonly string[];
  /** Attributes, each with its value or a pattern in it. */
  attributes?: Readonly<Record<string, string | RegExp>>;
}

/** Whether a query picks an object. */
export function matches(object: SceneObject, query: ObjectQuery): boolean {
  const { id, role, name, level, states, attributes } = query;
  return (id === undefined || object.id === id) &&
    (role === undefined || [role].flat().includes(object.role)) &&
    (name === undefined || fits(object.name, name)) &&
    (level === undefined || object.level === level) &&
    (!states || states.every((state) => object.states.includes(state))) &&
    (!attributes ||
      Object.entries(attributes).every(([key, wanted]) =>
        Object.hasOwn(object.attributes, key) && fits(object.attributes[key], wanted)
      ));
}

function fits(text: string, wanted: string | RegExp): boolean {
  // Unlike `test`, `search` does not depend on where a global pattern last matched.
  return typeof wanted === "string" ? text === wanted : text.search(wanted) >= 0;
}
