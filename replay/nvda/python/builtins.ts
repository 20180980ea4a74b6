import { Class, type Frame, Func, Instance, type Reader } from "./objects.ts";
import { callTextMethod, joined } from "./strings.ts";
import {
  anyItemOf,
  type Arguments,
  Dict,
  Either,
  isPlain,
  itemsOf,
  lift,
  MAX_LENGTH,
  type Native,
  optionsOf,
  pairsOf,
  store,
  Thing,
  under,
  UNKNOWN,
  Unknown,
  type Value,
} from "./values.ts";

/** More than any add-on has keys to bind. */
const MAX_RANGE = 1000;

const listOf: Native = ({ list }) => list.slice(0, 1).flatMap(itemsOf);
const copyOf: Native = ({ list: [value = UNKNOWN] }) =>
  lift([value], (each) => each instanceof Dict ? dictOf(pairsOf(each)) : itemsOf(each));
const dict: Native = ({ list, named }) => dictOf([...list.flatMap(pairsOf), ...named]);
const text: Native = ({ list }) => joined(list.slice(0, 1));
const character = ofValues((code) =>
  typeof code === "number" ? String.fromCharCode(code) : undefined
);
const range = ofValues((...numbers) => {
  if (!numbers.every((each) => typeof each === "number")) return undefined;
  const [start, stop, step = 1] = numbers.length === 1 ? [0, ...numbers] : numbers;
  const length = Math.max(0, Math.ceil((stop - start) / step));
  return length <= MAX_RANGE ? Array.from({ length }, (_, at) => start + at * step) : undefined;
});

/** gettext's functions return their last argument when there is no translation. */
export const translate: Native = ({ list }) => list.at(-1) ?? UNKNOWN;

/** The parts of Python that tables of gestures are built with, by name. None has any outside effect. */
export const PYTHON: ReadonlyMap<string, Value> = new Map(Object.entries<Value>({
  list: listOf,
  tuple: listOf,
  set: listOf,
  frozenset: listOf,
  sorted: listOf,
  reversed: (call) => itemsOf(listOf(call)).reverse(),
  dict,
  str: text,
  unicode: text,
  chr: character,
  unichr: character,
  range,
  xrange: range,
  ord: ofValues((each) => typeof each === "string" ? each.codePointAt(0) : undefined),
  int: ofValues((each) => isPlain(each) && /^\d+$/.test(`${each}`) ? Number(each) : undefined),
  len: ofValues((each) => {
    const items = itemsOf(each);
    return items.some(isUnsure) ? undefined : items.length;
  }),
  enumerate({ list: [items = UNKNOWN, start = 0], named }): Value {
    const first = named.get("start") ?? start;
    return itemsOf(items).map((item, at) =>
      item instanceof Unknown || typeof first !== "number" ? UNKNOWN : [first + at, item]
    );
  },
  zip,
  isinstance: ofValues((value, types) => {
    const isText = typeof value === "string";
    const kinds = [types].flat();
    if (!isText && !Array.isArray(value) && !(value instanceof Dict)) return undefined;
    if (kinds.includes(isText ? text : value instanceof Dict ? dict : listOf)) return true;
    return kinds.every((kind) => typeof kind === "function") ? false : undefined;
  }),
  staticmethod: marking("staticmethod"),
  classmethod: marking("classmethod"),
  property: marking("property"),
  "builtins.range": range,
  "six.moves.range": range,
  "collections.OrderedDict": dict,
  "copy.copy": copyOf,
  "copy.deepcopy": copyOf,
  "itertools.chain": ({ list }) => list.flatMap(itemsOf),
  "itertools.product": ({ list, named }) =>
    named.size > 0 ? UNKNOWN : list.map(itemsOf).reduce<Value[][]>(
      (ways, items) =>
        ways.length * items.length > MAX_RANGE
          ? [[UNKNOWN]]
          : ways.flatMap((way) => items.map((item) => [...way, item])),
      [[]],
    ),
  "string.digits": "0123456789",
  "string.ascii_lowercase": "abcdefghijklmnopqrstuvwxyz",
  "string.ascii_uppercase": "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
}));

/** The built-in functions that look at the code around them. */
export function frameBuiltin(name: string, frame: Frame): Native | undefined {
  const { reader, type, call } = frame;
  switch (name) {
    case "locals":
    case "vars":
      return ({ list }) => list.length > 0 ? UNKNOWN : new Dict(frame.variables);
    case "type":
      return ({ list: [object] }) => object instanceof Instance ? object.type : UNKNOWN;
    case "super":
      return () => {
        const object = call?.self;
        const own = object instanceof Instance ? object.type : object;
        if (!type || !(object instanceof Thing && own instanceof Class)) return UNKNOWN;
        return new Instance(own, { object, after: type });
      };
    case "getattr":
      return ({ list: [owner, key = UNKNOWN] }) =>
        lift([key], (each) => typeof each === "string" ? reader.attribute(owner, each) : undefined);
    case "setattr":
      return ({ list: [owner = UNKNOWN, key = UNKNOWN, value = UNKNOWN] }) => {
        for (const each of optionsOf(owner)) {
          if (each instanceof Thing) store(each.attributes, [key, value], reader.conditions);
        }
        return null;
      };
    case "map":
      return ({ list: [callee, ...lists], named }) => {
        const rows = lists.length === 1
          ? itemsOf(lists[0]).map((item) => [item])
          : itemsOf(zip({ list: lists, named }));
        return rows.map((row) => reader.call(callee, { list: itemsOf(row), named }));
      };
  }
}

/** A method of a text, a list or a dictionary. */
export function methodOf(owner: string | Value[] | Dict, name: string, reader: Reader): Native {
  return (call) => {
    if (typeof owner === "string") return callTextMethod(owner, { name, ...call });
    if (name === "copy") return copyOf({ ...call, list: [owner] });
    if (owner instanceof Dict) return callDictMethod(owner, { name, ...call }, reader.conditions);
    const [last = UNKNOWN] = call.list.slice(-1);
    const [at] = call.list;
    if (name === "insert" && typeof at === "number" && reader.conditions.length === 0) {
      if (owner.length <= MAX_LENGTH) owner.splice(at, 0, last);
    } else if (/^(append|add|insert)$/.test(name)) extend(owner, [last], reader.conditions);
    else if (/^(extend|update)$/.test(name)) extend(owner, itemsOf(last), reader.conditions);
    else if (name === "remove" && reader.conditions.length === 0 && owner.includes(last)) {
      owner.splice(owner.indexOf(last), 1);
    }
    return UNKNOWN;
  };
}

/** Adds to a list, under some conditions. */
export function extend(list: Value[], items: Value[], conditions: readonly string[]): void {
  if (list.length > MAX_LENGTH) return;
  const fitting = list.length + items.length > MAX_LENGTH ? [UNKNOWN] : items;
  for (const item of fitting) list.push(under(conditions, item));
}

/** A dictionary of some pairs. */
export function dictOf(pairs: Iterable<[Value, Value]>): Dict {
  const made = new Dict();
  for (const pair of pairs) store(made.entries, pair);
  return made;
}

function zip({ list }: Arguments): Value {
  const lists = list.map(itemsOf);
  if (lists.length === 0 || lists.flat().some((item) => item instanceof Unknown)) return UNKNOWN;
  const length = Math.min(...lists.map((items) => items.length));
  return Array.from({ length }, (_, at) => lists.map((items) => items[at]));
}

function callDictMethod(
  owner: Dict,
  { name, list, named }: Arguments & { name: string },
  conditions: readonly string[],
): Value {
  const { entries } = owner;
  const [key = UNKNOWN, fallback = null] = list;
  const isWhole = (): boolean => [...entries.keys()].every(isPlain);
  // Python 2 has `iteritems` and the like.
  switch (name.replace(/^(iter|view)/, "")) {
    case "keys":
      return itemsOf(owner);
    case "values":
      return [...entries.values()];
    case "items":
      return [...entries];
    case "get":
      if (optionsOf(key).some((each) => each instanceof Unknown)) {
        const condition = `depending on ${Object(key).source?.text ?? "a key"}`;
        return under([condition], anyItemOf(owner, condition), fallback);
      }
      return lift(
        [key],
        (each) => entries.has(each) ? entries.get(each) : isWhole() ? fallback : undefined,
      );
    case "setdefault":
      if (!entries.has(key)) store(entries, [key, fallback], conditions);
      return entries.get(key) ?? UNKNOWN;
    case "update":
      for (const pair of [...list.flatMap(pairsOf), ...named]) store(entries, pair, conditions);
      return null;
    case "pop": {
      const value = entries.get(key);
      if (conditions.length === 0) owner.remove(key);
      return value ?? (isWhole() && isPlain(key) ? fallback : UNKNOWN);
    }
    default:
      return UNKNOWN;
  }
}

function ofValues(apply: (...values: Value[]) => Value | undefined): Native {
  return ({ list }) => list.length === 0 ? UNKNOWN : lift(list, apply);
}

function isUnsure(item: Value): boolean {
  return item instanceof Unknown || item instanceof Either;
}

/** A decorator that changes how a method is called, and leaves its own name on it to say so. */
function marking(kind: string): Native {
  return ({ list: [method = UNKNOWN] }) => {
    if (method instanceof Func) method.attributes.set(`@${kind}`, true);
    return method;
  };
}
