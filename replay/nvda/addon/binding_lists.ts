import { normalizeIdentifier } from "../../gestures/identifiers/identifier.ts";
import type { AddonClass } from "./addon_class.ts";
import { EVERY_GESTURE, type FoundBinding } from "./script_tables.ts";

type Lists = AddonClass["bindings"];

/** The classes' own bindings, then those that a constructor makes without fail, each over the last. */
export function alwaysBound(declared: FoundBinding[][], called: FoundBinding[]): Lists {
  const standing = new Set<string>();
  return [...declared, ...called.map((each) => [each])].map((list) =>
    list.filter(({ conditions }) => conditions.length === 0)
      .flatMap(({ identifier, script }): Lists[number] => {
        if (identifier !== EVERY_GESTURE) {
          standing.add(identifier);
          return [[identifier, script]];
        }
        const cleared = [...standing].map((each) => [each, null] as const);
        standing.clear();
        return cleared;
      })
  );
}

/** The normalised identifiers that some lists end by unbinding. */
export function removedBy(bindings: Lists): Set<string> {
  const last = new Map(
    bindings.flat().map(([each, script]) => [normalizeIdentifier(each), script]),
  );
  return new Set([...last.keys()].filter((identifier) => last.get(identifier) === null));
}

/**
 * Each gesture and script once, less those that are always bound: a layer ends by binding them again.
 * An unbinding ends a layer too, so only one in a gesture map is listed.
 */
export function conditionalOf(
  found: FoundBinding[],
  { bindings, first = [] }: { bindings: Lists; first?: string[] },
): AddonClass["conditional"] {
  const keyOf = (identifier: string, script: string | null): string =>
    `${normalizeIdentifier(identifier)} ${script} ${/tripple|quodruple/i.test(identifier)}`;
  const removed = removedBy(bindings);
  const seen = new Set(
    bindings.flat().filter(([identifier]) => !removed.has(normalizeIdentifier(identifier)))
      .map(([identifier, script]) => keyOf(identifier, script)),
  );
  return found.flatMap(({ identifier, script, conditions, isEntry }) => {
    const all = [...new Set([...first, ...conditions])];
    const key = keyOf(identifier, script);
    if ((script === null && !isEntry) || all.length === 0 || seen.has(key)) return [];
    seen.add(key);
    return { identifier, script, condition: all.join(", ") };
  });
}
