import { type Place, placed, quote, type Warn } from "../../../recorder/base/error.ts";
import type { ScriptTraits } from "../../dispatch/plugins/script.ts";
import { allBlocks } from "../python/blocks.ts";
import { nameOf } from "../python/definitions.ts";
import { Class, Func, mangled, valueIn } from "../python/objects.ts";
import {
  CHOSEN,
  conditionsOf,
  Dict,
  External,
  itemsOf,
  optionsOf,
  pairsOf,
  Thing,
  Unknown,
  type Value,
} from "../python/values.ts";

/** NVDA's mark of a script. */
export const PREFIX = "script_";

/** The traits that are flags, in the order of the decorator's parameters. */
export const FLAGS = ["canPropagate", "bypassInputHelp", "allowInSleepMode"] as const;

/** Text that begins as a gesture's identifier does. */
export const GESTURE_START = /(kb|ts|br|bk)(\([^)]*\))?:/i;

/** Stands for all that an object has, in an unbinding. */
export const EVERY_GESTURE = "*:*";

/** A gesture that code binds, or with a null script unbinds. */
export interface FoundBinding {
  identifier: string;
  script: string | null;
  /** What must hold for it to be made, in words. */
  conditions: readonly string[];
  place: Place;
  /** Whether it is put in one of NVDA's gesture maps, and not on the object. */
  isEntry?: boolean;
}

/** Where a binding is written, and who is told if it cannot be read. */
export interface Site {
  place: Place;
  warn: Warn;
}

/** The warning for a binding that is left out. */
export function unreadable(cause: string, place: Place): string {
  return placed(`a binding cannot be read without running the add-on: ${cause}`, place);
}

/** The bindings that a gesture and a script may be. Each may be one of several, or unknown. */
export function bindingsOf([gesture, script]: [Value, Value], site: Site): FoundBinding[] {
  const { place, warn } = site;
  const conditions = conditionsOf(gesture, script);
  const isPartial = optionsOf(gesture).some((each) => typeof each === "string");
  const complain = (value: Value, what: string): [] => {
    if (value === CHOSEN) return [];
    const text = value instanceof External ? value.name : Object(value).source?.text;
    warn(unreadable(`${text ? quote(text) : what} is not a constant`, place));
    return [];
  };
  return optionsOf(gesture).flatMap((identifier) => {
    if (identifier === null || identifier === "") return [];
    if (typeof identifier !== "string") {
      return complain(identifier, isPartial ? "one of its gestures" : "its gesture");
    }
    if (!identifier.includes(":")) {
      warn(placed(`${quote(identifier)} has no colon, so is no gesture; skipped`, place));
      return [];
    }
    return optionsOf(script).flatMap((each) => {
      const name = scriptNameOf(each);
      if (name === undefined) return complain(each, `the script of ${identifier}`);
      return { identifier, script: name, conditions, place };
    });
  });
}

/** The bindings of a dictionary of gestures. Each is placed where it is written, if that is known. */
export function bindingsIn(table: Value, site: Site): FoundBinding[] {
  const { replaced = [], places = new Map() } = table instanceof Dict ? table : {};
  return [...replaced, ...pairsOf(table)].flatMap((pair) =>
    bindingsOf(pair, { ...site, place: places.get(pair[0]) ?? site.place })
  );
}

/** A script's name, from that or from its method. */
export function scriptNameOf(value: Value): string | null | undefined {
  if (value === null || typeof value === "string") return value;
  const name = value instanceof Thing ? value.attributes.get("__name__") : undefined;
  return typeof name === "string" && name.startsWith(PREFIX)
    ? name.slice(PREFIX.length)
    : undefined;
}

/** The `__gestures` of one class. */
export function gesturesOf(type: Class): Value | undefined {
  return valueIn(type.attributes, mangled("__gestures", type));
}

/** What one class binds itself: `__gestures`, then decorators, which win where the two disagree. */
export function declaredBindings(type: Class, warn: Warn): FoundBinding[] {
  const table = gesturesOf(type) ?? null;
  const { place } = Object(table).source ?? type.home.block;
  const bindings = table === null ? [] : bindingsIn(table, { place, warn });
  const seen = new Set<unknown>();
  const methods = [...type.attributes].flatMap(([name, value]) =>
    optionsOf(value).flatMap((each) => isMethod(each) ? { name, method: each } : [])
  ).sort((a, b) => Number(isScriptName(b.name)) - Number(isScriptName(a.name)));
  for (const { name, method } of methods) {
    const gestures = method.attributes.get("gestures");
    // A second name for a method binds nothing more.
    if (!gestures || seen.has(method.attributes)) continue;
    seen.add(method.attributes);
    const own = (method instanceof Func ? method.definition : type.home).block.place;
    for (const gesture of itemsOf(gestures)) {
      const site = { place: Object(gesture).source?.place ?? own, warn };
      if (isScriptName(name)) {
        bindings.push(...bindingsOf([gesture, name.slice(PREFIX.length)], site));
      } else if (typeof name !== "string") warn(unreadable("its script's name is computed", own));
      else warn(placed(`${name} is no script: its name must start with ${PREFIX}`, own));
    }
  }
  warnOfStrangeDecorators(type, warn);
  return bindings;
}

/** The scripts of a class and of its bases in the add-on, or those put on something of NVDA's. */
export function scriptsOf(type: Thing): Map<string, ScriptTraits> {
  const lineage = type instanceof Class ? type.ownLineage : [type];
  const fallback = lineage.map((each) => categoryOf(valueIn(each.attributes, "scriptCategory")))
    .find(Boolean);
  return new Map(
    lineage.toReversed().flatMap(({ attributes }) =>
      [...attributes].flatMap(([name, value]) => {
        if (!isScriptName(name)) return [];
        const traits = traitsOf(optionsOf(value).find(isMethod));
        return [[name.slice(PREFIX.length), { ...traits, category: traits.category ?? fallback }]];
      })
    ),
  );
}

/** A function, or whatever else the decorator has marked. */
function isMethod(value: Value): value is Thing {
  return value instanceof Func || (value instanceof Thing && value.name === "script");
}

function isScriptName(name: Value): name is string {
  return typeof name === "string" && name.startsWith(PREFIX);
}

function traitsOf(method: Thing | undefined): ScriptTraits {
  const { attributes } = method ?? new Thing("");
  const traits: ScriptTraits = { category: categoryOf(attributes.get("category")) };
  const [description] = optionsOf(attributes.get("__doc__") ?? null);
  if (typeof description === "string") traits.description = description.replace(/\s+/g, " ").trim();
  for (const flag of FLAGS) if (attributes.has(flag)) traits[flag] = attributes.get(flag) === true;
  return traits;
}

/** NVDA's own categories are constants such as `SCRCAT_SPEECH`, whose names are near enough. */
function categoryOf(value: Value = null): string | undefined {
  if (typeof value === "string") return value;
  const written = value instanceof Unknown ? value.source?.text : Object(value).name;
  const name = /SCRCAT_(\w+)$/.exec(written ?? "")?.[1];
  return name && name[0] +
      name.slice(1).toLowerCase().replace(
        /_|(?<=[a-z])(?=review|navigation|mode|caret|formatting)/g,
        " ",
      );
}

/** A decorator that is given a gesture, and after which the script has none. */
function warnOfStrangeDecorators(type: Class, warn: Warn): void {
  const blocks = allBlocks(type.home.block.body);
  blocks.forEach(({ bare, code, place }, at) => {
    if (!bare.startsWith("@") || !(/\bgestures?\s*=/.test(bare) || GESTURE_START.test(code))) {
      return;
    }
    const decorated = blocks.find(({ keyword }, later) => later > at && keyword);
    const method = decorated && type.attributes.get(nameOf(decorated));
    if (!(method instanceof Func) || method.attributes.has("gestures")) return;
    warn(unreadable(`${/^@[\w.]*/.exec(bare)} is not NVDA's own decorator`, place));
  });
}
