import { isExtensible } from "../defaults/extended_tables.ts";
import { External, type Value } from "../python/values.ts";
import type { AddonClass } from "./addon_class.ts";
import { alwaysBound, conditionalOf } from "./binding_lists.ts";
import type { BindingCall } from "./binding_log.ts";
import { type FoundBinding, scriptsOf } from "./script_tables.ts";

/** A binding, with where and when code makes it if it does. */
export type Called = FoundBinding & Partial<Pick<BindingCall, "block" | "occasion">>;

/** The dotted name of the class of NVDA's that a value is, or is the one object of. */
export function foreignNameOf(value: Value): string | undefined {
  const name = value instanceof External ? value.name : "";
  if (/^globalCommands\.commands(\.__class__)?$/.test(name)) return "globalCommands.GlobalCommands";
  return /\.[A-Z]\w*$/.test(name) ? name : undefined;
}

/** The classes of NVDA's that an add-on gives scripts or gestures, by what it binds on each. */
export function foreignClasses(
  called: ReadonlyMap<string, Called[]>,
  externals: readonly External[],
): AddonClass[] {
  const given = externals.map((each) => ({ name: foreignNameOf(each), scripts: scriptsOf(each) }))
    .filter(({ scripts }) => scripts.size > 0);
  return [...new Set([...called.keys(), ...given.flatMap(({ name }) => name ?? [])])].map(
    (name) => {
      const found = (called.get(name) ?? []).map((each) =>
        each.occasion && each.conditions.length === 0
          ? { ...each, conditions: [each.occasion] }
          : each
      );
      const isInLookup = isExtensible(name);
      const bindings = isInLookup ? alwaysBound([], found) : [];
      const first = isInLookup ? [] : [`on objects of ${name}`];
      return {
        classNames: [name],
        kind: "foreign",
        isOpen: true,
        scripts: new Map(given.flatMap((each) => each.name === name ? [...each.scripts] : [])),
        bindings,
        conditional: conditionalOf(found, { bindings, first }),
      };
    },
  );
}
