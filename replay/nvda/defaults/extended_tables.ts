import { bindingKey } from "../../dispatch/gesture_map.ts";
import type { ScriptTraits } from "../../dispatch/plugins/script.ts";
import { ScriptTable } from "../../dispatch/plugins/script_table.ts";
import type { DefaultTables } from "../../dispatch/session.ts";
import type { NvdaVersion } from "../../gestures/nvda_version.ts";
import { defaultTables, GLOBAL_CLASSES } from "./default_tables.ts";
import { BROWSE_DOCUMENT, DOCUMENT_CLASSES } from "./document_scripts.ts";

/** The scripts and bindings that an add-on puts into a class, which is the first of `classNames`. */
export interface Extension {
  classNames: readonly string[];
  scripts: ReadonlyMap<string, ScriptTraits>;
  bindings: readonly (readonly (readonly [identifier: string, script: string | null])[])[];
}

/** Whether a class is that of the global commands, or one of the document's alone. */
export function isExtensible(className: string): boolean {
  return GLOBAL_CLASSES.includes(className) !== DOCUMENT_CLASSES.includes(className);
}

/** NVDA's own tables as add-ons leave them. One that they change is a copy. */
export function extendedTables(
  classes: readonly Extension[],
  nvda: NvdaVersion | undefined,
): DefaultTables {
  const tables = defaultTables(nvda);
  const extensions = classes.filter(({ classNames }) => isExtensible(classNames[0]));
  if (extensions.length === 0) return tables;
  const [global, document] = [tables.global, tables.document].map((original) => {
    const table = new ScriptTable(nvda);
    table.classNames = original.classNames;
    for (const [name, script] of original.scripts) table.scripts.set(name, script);
    table.declare(original.bindings);
    for (const each of extensions) {
      if (table.classNames.includes(each.classNames[0])) extend(table, each, nvda);
    }
    return table;
  });
  return { global, document };
}

function extend(
  table: ScriptTable,
  { classNames: [owner], scripts, bindings }: Extension,
  nvda: NvdaVersion | undefined,
): void {
  // What replaces one of NVDA's scripts nearly always goes on to call it, so that one stays.
  for (const name of [...scripts.keys(), ...bindings.flat().flatMap(([, name]) => name ?? [])]) {
    if (table.scripts.has(name)) continue;
    table.scripts.set(name, { ...scripts.get(name), name, owner, run() {} });
  }
  for (
    const [gesture, name] of new Map(
      bindings.flat().map(([id, name]) => [bindingKey(id, nvda), name]),
    )
  ) {
    const before = table.bindings.get(gesture);
    if (before === name) continue;
    // As ever, a subclass's binding wins over its base's.
    const isOverridden = before !== undefined &&
      table.scriptFor(gesture).owner === BROWSE_DOCUMENT &&
      DOCUMENT_CLASSES.indexOf(owner) > DOCUMENT_CLASSES.indexOf(BROWSE_DOCUMENT);
    if (before && name) table.displaced.push([gesture, isOverridden ? name : before]);
    if (isOverridden) continue;
    table.declare([[gesture, name]]);
    table.added.add(gesture);
  }
}
