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
  readonly id: string | undefined;
  readonly role: string;
  /** Empty if it has none. */
  readonly name: string;
  /** Never given for a `protected` field. */
  readonly value: string | undefined;
  readonly description: string | undefined;
  readonly level: number | undefined;
  readonly states: readonly string[];
  readonly attributes: Readonly<Record<string, string>>;
  /** Left, top, width and height, in client pixels. */
  readonly rect: Readonly<SceneRect> | undefined;
  readonly parent: SceneObject | undefined;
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
  id?: string;
  /** One role, or any of several. */
  role?: string | readonly string[];
  name?: string | RegExp;
  level?: number;
  states?: readonly string[];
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
