import type { Host, ObjectScriptsClass } from "../../dispatch/plugins/host.ts";
import { ObjectScripts } from "../../dispatch/plugins/host.ts";
import type { SceneObject } from "../../dispatch/plugins/scene_object.ts";
import type { ScriptTraits } from "../../dispatch/plugins/script.ts";
import type { ScriptTable } from "../../dispatch/plugins/script_table.ts";
import { TABLE } from "../../dispatch/plugins/scriptable.ts";
import { normalizeIdentifier, splitIdentifier } from "../../gestures/identifiers/identifier.ts";

/** A class of an add-on that has scripts, or one of NVDA's that the add-on gives more scripts or gestures. */
export interface AddonClass {
  /** Itself and then its bases, as `module.Class`. */
  classNames: readonly string[];
  /** What kind of thing has it. */
  kind: "plugin" | "overlay" | "foreign";
  /** Whether it may have scripts that cannot be seen, as from a base of NVDA's. */
  isOpen: boolean;
  /** The application that it is limited to, if it is. */
  app?: string;
  /** By name. They show that they ran, and do nothing else. */
  scripts: ReadonlyMap<string, ScriptTraits>;
  /** What every object of it binds, or with null unbinds. Each list is applied over those before. */
  bindings: readonly (readonly (readonly [identifier: string, script: string | null])[])[];
  /** What it binds only on some objects or at some times, which no lookup can find. */
  conditional: readonly { identifier: string; script: string | null; condition: string }[];
}

/** Gives a table the names, scripts and bindings of an add-on's class. */
export function fillTable(table: ScriptTable, type: AddonClass): ScriptTable {
  table.classNames = [...new Set([...type.classNames, "baseObject.ScriptableObject"])];
  table.isOpen = type.isOpen;
  for (const [name, traits] of type.scripts) table.scripts.set(name, { ...traits, name, run() {} });
  for (const declared of type.bindings) table.declare(declared);
  return table;
}

/** The touch modes that some identifiers name. */
export function modesIn(identifiers: string[]): string[] {
  return identifiers.map((each) => splitIdentifier(normalizeIdentifier(each)))
    .flatMap(({ source, variant }) => source === "ts" && variant ? variant : []);
}

/** The touch modes in which every object of a class has a binding. */
export function modesOf({ bindings }: AddonClass): string[] {
  return modesIn(bindings.flat().map(([identifier]) => identifier));
}

/** An overlay class as scripts for an object of a scene. */
export function overlayOf(type: AddonClass): ObjectScriptsClass {
  return class extends ObjectScripts {
    constructor(host: Host, object: SceneObject) {
      super(host, object);
      fillTable(this[TABLE], type);
    }
  };
}
