import type { Place } from "../../../recorder/base/error.ts";
import type { Syntax } from "./syntax.ts";

/** What can be told of a Python value without running anything. A tuple or a set is a list. */
export type Value = Plain | Value[] | Dict | Thing | Native | Either | Unknown;

export type Plain = string | number | boolean | null;

/** A function that is modelled here: one of Python's, or one of NVDA's. */
export type Native = (call: Arguments) => Value;

/** What a call is given. An unknown key stands for a `**` of something unknown. */
export interface Arguments {
  list: Value[];
  named: Map<Value, Value>;
}

/** Only running would tell. */
export class Unknown {
  /** The expression that could not be worked out. */
  constructor(readonly source?: Syntax) {}
}

export const UNKNOWN: Unknown = new Unknown();

/** Whatever a user may choose in place of a default. It stands only beside that default. */
export const CHOSEN: Unknown = new Unknown();

/** One of several values, by some conditions. With a single option, that value may be absent. */
export class Either {
  constructor(readonly options: readonly Value[], readonly conditions: readonly string[]) {}
}

export class Dict {
  /** Where each key of a literal is written. */
  readonly places: Map<Value, Place> = new Map();
  /** The entries of a literal that a later one with the same key replaces. */
  readonly replaced: [Value, Value][] = [];
  /** The keys that code has deleted without fail, whether or not they were seen to be there. */
  readonly removed: Set<Value> = new Set();

  constructor(readonly entries: Map<Value, Value> = new Map()) {}

  remove(key: Value): void {
    this.entries.delete(key);
    this.removed.add(key);
  }
}

/** Anything with attributes. */
export class Thing {
  constructor(readonly name: string, readonly attributes: Map<Value, Value> = new Map()) {}

  /** What it holds, if it is a sequence. */
  get items(): Value[] | undefined {
    return undefined;
  }

  /** What `thing[key]` is. */
  at(key: Value): Value | undefined {
    return typeof key === "number" ? this.items?.at(key) : undefined;
  }
}

/** Something from outside the add-on, known only by its dotted name. */
export class External extends Thing {}

/** A text or a list that is longer than this was built by doubling, not written. */
export const MAX_LENGTH = 10_000;

const MAX_OPTIONS = 32;

/** Each thing that a value may be. */
export function optionsOf(value: Value): readonly Value[] {
  return value instanceof Either ? value.options : [value];
}

/** The conditions on which some values depend, each once. */
export function conditionsOf(...values: Value[]): string[] {
  return [...new Set(values.flatMap((value) => value instanceof Either ? value.conditions : []))];
}

/** A value that is there only under some conditions, if there are any. */
export function under(conditions: readonly string[], ...values: Value[]): Value {
  const all = [...new Set(values.flatMap(optionsOf))];
  const unknowns = all.filter((each) => each instanceof Unknown);
  const unknown = unknowns.find((each) => each !== CHOSEN) ?? unknowns[0];
  // Beside what a setting will supply, an empty value only keeps the place.
  const options = unknown
    ? [...all.filter((each) => each && !(each instanceof Unknown)), unknown]
    : all;
  if (options.length > MAX_OPTIONS || options.length === 0) return UNKNOWN;
  if (options[0] === CHOSEN && all.length > 1) return UNKNOWN;
  const needed = [...new Set([...conditions, ...conditionsOf(...values)])];
  const isPlain = options.length === 1 && (unknown || needed.length === 0);
  return isPlain ? options[0] : new Either(options, needed);
}

/** One of some values, which needs no condition if they are all the same. */
export function oneOf(conditions: readonly string[], values: Value[]): Value {
  return values.every((value) => value === values[0]) ? values[0] : under(conditions, ...values);
}

/** Applies a function to each way that some values may be. It is not given what is unknown. */
export function lift(values: Value[], apply: (...values: Value[]) => Value | undefined): Value {
  let ways: Value[][] = [values];
  for (const [at, value] of values.entries()) {
    if (!(value instanceof Either)) continue;
    ways = ways.flatMap((way) => value.options.map((option) => way.with(at, option)));
    if (ways.length > MAX_OPTIONS) return UNKNOWN;
  }
  const results = ways.map((way) => {
    const unknowns = way.filter((each) => each instanceof Unknown);
    if (unknowns.length > 0) return unknowns.every((each) => each === CHOSEN) ? CHOSEN : UNKNOWN;
    const result = apply(...way);
    const isHuge = (typeof result === "string" || Array.isArray(result)) &&
      result.length > MAX_LENGTH;
    return result === undefined || isHuge ? UNKNOWN : result;
  });
  return under(conditionsOf(...values), ...results);
}

export function isPlain(value: Value | undefined): value is Plain {
  return value === null || ["string", "number", "boolean"].includes(typeof value);
}

/** Whether Python would take a value as true, if that can be told. */
export function truthOf(value: Value): boolean | undefined {
  if (value instanceof Either) {
    const [first, ...others] = value.options.map(truthOf);
    return others.every((other) => other === first) ? first : undefined;
  }
  if (value instanceof Unknown || value instanceof External) return undefined;
  if (!Array.isArray(value) && !(value instanceof Dict)) return Boolean(value);
  const items = itemsOf(value);
  const isSure = items.some((item) => !(item instanceof Either || item instanceof Unknown));
  return isSure || (items.length === 0 ? false : undefined);
}

/** What a loop over a value would be given. An unknown item stands for any number of them. */
export function itemsOf(value: Value): Value[] {
  if (value instanceof Either) {
    return value.options.filter((option) => option !== null).flatMap(itemsOf)
      .map((item) => under(value.conditions, item));
  }
  if (value instanceof Dict) {
    return [...value.entries].map(([key, item]) =>
      item instanceof Either && item.options.length === 1 ? under(item.conditions, key) : key
    );
  }
  if (Array.isArray(value) || typeof value === "string") return [...value];
  if (value instanceof Thing) return value.items ?? [UNKNOWN];
  return [value instanceof Unknown ? value : UNKNOWN];
}

/** The arguments that `*value` gives. Of rows that are equally long, each place may be any row's. */
export function spreadOf(value: Value): Value[] {
  const rows = optionsOf(value).map(itemsOf);
  if (rows.some(({ length }) => length !== rows[0].length)) return itemsOf(value);
  return rows[0].map((_, at) => under(conditionsOf(value), ...rows.map((row) => row[at])));
}

/** A named tuple as a plain one. Anything else stays as it is. */
export function unnamed(value: Value): Value {
  return (value instanceof Thing && value.items) || value;
}

/** As `itemsOf`, for the keys and values of a dictionary or of a list of pairs. */
export function pairsOf(value: Value): [Value, Value][] {
  if (value instanceof Dict) return [...value.entries];
  if (value instanceof Either) {
    return value.options.filter((option) => option !== null).flatMap(pairsOf)
      .map(([key, item]) => [key, under(value.conditions, item)]);
  }
  return itemsOf(value).map((pair) =>
    pair instanceof Unknown ? [pair, pair] : [itemAt(pair, 0), itemAt(pair, 1)]
  );
}

/** What `container[key]` is. */
export function itemAt(container: Value, key: Value): Value {
  return lift([container, key], (each, at) => {
    if (each instanceof Dict) return each.entries.get(at);
    if (each instanceof Thing) return each.at(at);
    const hasItems = Array.isArray(each) || typeof each === "string";
    return hasItems && typeof at === "number" ? each.at(at) : undefined;
  });
}

/** Any one item of a list or a dictionary, for a key that cannot be told. */
export function anyItemOf(container: Value, condition: string): Value {
  return lift([container], (each) => {
    const items = each instanceof Dict ? [...each.entries.values()] : unnamed(each);
    return Array.isArray(items)
      ? under([condition], ...items.slice(0, MAX_OPTIONS + 1))
      : undefined;
  });
}

/** Sets an entry. Under conditions, what was there before may still be. */
export function store(
  entries: Map<Value, Value>,
  [key, value]: [Value, Value],
  conditions: readonly string[] = [],
): void {
  const needed = [...conditions, ...conditionsOf(key)];
  for (const each of optionsOf(key)) {
    const before = entries.get(each);
    if (needed.length === 0 || before === value) entries.set(each, value);
    else entries.set(each, under(needed, ...before === undefined ? [] : [before], value));
  }
}
