import { Func } from "../python/objects.ts";
import { type Arguments, itemsOf, Thing, Unknown, type Value } from "../python/values.ts";
import { FLAGS } from "./script_tables.ts";

const SCRIPT_PARAMETERS = ["__doc__", "category", "gesture", "gestures", ...FLAGS];

/** `scriptHandler.script`, which leaves what it is given on the method. */
export function script({ list, named }: Arguments): Value {
  if (list[0] instanceof Func) return list[0];
  const given = new Map(named);
  list.forEach((value, at) => given.set(SCRIPT_PARAMETERS[at], value));
  if (named.has("description")) given.set("__doc__", named.get("description")!);
  const [one = null, several = null] = [given.get("gesture"), given.get("gestures")];
  const gestures = [
    ...typeof several === "string" ? [several] : itemsOf(several ?? []),
    ...one === null ? [] : [one],
  ];
  // Arguments that are unpacked from something unknown may hold the gesture, if no other does.
  const unpacked = [...named.keys()].find((key) => key instanceof Unknown);
  if (unpacked && gestures.length === 0) gestures.push(unpacked);
  given.set("gestures", gestures);
  return ({ list: [wrapped] }) => {
    // What another decorator has wrapped beyond recognition is still that script.
    const method = wrapped instanceof Func ? wrapped : new Thing("script");
    const earlier = itemsOf(method.attributes.get("gestures") ?? []);
    for (const [key, value] of given) {
      if (value !== null && value !== "") method.attributes.set(key, value);
    }
    method.attributes.set("gestures", [...new Set([...earlier, ...gestures])]);
    return method;
  };
}
