import { placed, type Warn } from "../../../recorder/base/error.ts";
import type { Block } from "../python/blocks.ts";
import { Func, Instance, type Reader } from "../python/objects.ts";
import {
  type Arguments,
  Dict,
  External,
  itemsOf,
  type Native,
  optionsOf,
  pairsOf,
  Thing,
  under,
  UNKNOWN,
  Unknown,
  type Value,
} from "../python/values.ts";
import { bindingsIn, bindingsOf, FLAGS, type FoundBinding, type Site } from "./script_tables.ts";

/** A binding that a call makes on something. */
export interface BindingCall extends FoundBinding {
  /** An object of the add-on, a class of NVDA's by its dotted name, or something unknown. */
  receiver: Value;
  block: Block;
}

/** A statement that binds by a call, or registers an alias. */
export const BINDING_CALL =
  /\.bindGestures?\b|GestureMap\.add\(|(?<!import.*)\bregisterExecutableWithAppModule\(/;

/** What is taken to be so: an installed NVDA, on an ordinary desktop with a touchscreen. */
const FACTS = new Map<string, Value>([
  ["globalVars.appArgs.secure", false],
  ["globalVars.appArgs.launcher", false],
  ["config.isAppX", false],
  ["config.isInstalledCopy", () => true],
  ["touchHandler.touchSupported", () => true],
]);

const SCRIPT_PARAMETERS = ["__doc__", "category", "gesture", "gestures", ...FLAGS];

/** The few of NVDA's functions that have to do with gestures. They only note what they are given. */
export class NvdaApi {
  readonly calls: BindingCall[] = [];
  /** Executables, each with the name of its app module. */
  readonly aliases: [string, string][] = [];
  /** Dictionaries of gestures that belong to NVDA's classes or to objects, and that code adds to. */
  readonly tables: { receiver: Value; table: Dict; block: Block }[] = [];
  /** The statements in which one of these functions has been met. */
  readonly met: Set<Block> = new Set();
  /** Those of them that have been read in full, and are passed over if they are met again. */
  settled: ReadonlySet<Block> = new Set();
  /** What WMI would give for the process in question. */
  commandLine: Value = UNKNOWN;
  readonly #reader: () => Reader;
  readonly #warn: Warn;

  constructor(reader: () => Reader, warn: Warn) {
    this.#reader = reader;
    this.#warn = warn;
  }

  /** One of them, as an attribute of something that the add-on does not itself give one. */
  attribute(owner: Value, name: string): Value | undefined {
    const { block } = this.#reader();
    const path = owner instanceof External ? `${owner.name}.${name}` : name;
    if (FACTS.has(path)) return FACTS.get(path);
    if (/^_(\w+__(gestures|scriptDecoratorGestures)|gestureMap)$/.test(name) && owner !== null) {
      return this.#tableOf(owner, name);
    }
    const native = this.#native(owner, path);
    if (native && /bindGesture|GestureMap|register/.test(path)) this.met.add(block);
    return native;
  }

  #native(owner: Value, path: string): Native | undefined {
    const onObject = (act: (receiver: Value, given: Arguments) => void): Native => (given) => {
      // Called on a class, a method is given its object first.
      const isUnbound = !(owner instanceof Instance) && given.list[0] instanceof Instance;
      const receiver = isUnbound ? given.list[0] : owner;
      const object = receiver instanceof Instance ? receiver.parent?.object ?? receiver : receiver;
      act(object, { ...given, list: given.list.slice(isUnbound ? 1 : 0) });
      return null;
    };
    switch (/GestureMap\.add$/.test(path) ? "add" : path.split(".").at(-1)) {
      case "script":
        return owner instanceof Instance ? undefined : script;
      case "bindGesture":
        return onObject((receiver, given) => {
          const [gesture, name] = take(given, ["gestureIdentifier", "scriptName"]);
          this.#bind(receiver, [gesture, name]);
        });
      case "bindGestures":
        return onObject((receiver, given) => {
          const [table] = take(given, ["gestureMap"]);
          this.#note(receiver, (site) => bindingsIn(table, site));
        });
      case "removeGestureBinding":
        return onObject((receiver, { list: [gesture = null] }) =>
          this.#bind(receiver, [gesture, null])
        );
      case "add":
        return path.includes("GestureMap") ? this.#addToMap : undefined;
      case "GlobalGestureMap":
        return this.#driverMap;
      case "registerExecutableWithAppModule":
        return this.#registerAlias;
      case "normalizeGestureIdentifier":
        return ({ list: [identifier = UNKNOWN] }) => identifier;
      case "getWmiProcessInfo":
        return () => new Thing("process", new Map([["CommandLine", this.commandLine]]));
      case "CallAfter":
      case "CallLater":
      case "callLater":
      case "queueFunction":
        return this.#callSoon;
    }
  }

  /** Nothing is lost with an unbinding that cannot be read: it ends a layer. */
  #bind(receiver: Value, pair: [Value, Value]): void {
    this.#note(
      receiver,
      (site) => bindingsOf(pair, pair[1] === null ? { ...site, warn() {} } : site),
    );
  }

  #note(receiver: Value, read: (site: Site) => FoundBinding[]): void {
    const { block, conditions } = this.#reader();
    if (this.settled.has(block)) return;
    this.met.add(block);
    for (const binding of read({ place: block.place, warn: this.#warn })) {
      const all = [...new Set([...conditions, ...binding.conditions])];
      this.calls.push({ ...binding, conditions: all, receiver, block });
    }
  }

  #tableOf(receiver: Value, name: string): Dict {
    const table = new Dict();
    const holder = receiver instanceof Instance && name !== "_gestureMap"
      ? receiver.type
      : receiver;
    if (holder instanceof Thing) holder.attributes.set(name, table);
    this.tables.push({ receiver, table, block: this.#reader().block });
    return table;
  }

  readonly #addToMap: Native = (given) => {
    const [gesture, module, type, name] = take(given, ["gesture", "module", "className", "script"]);
    const isNamed = typeof module === "string" && typeof type === "string";
    const receiver = isNamed ? new External(`${module}.${type}`) : UNKNOWN;
    this.#bind(receiver, [under(["in the user's gesture map"], gesture), name]);
    return null;
  };

  /** A braille driver's map has the shape of a gestures.ini. */
  readonly #driverMap: Native = ({ list: [sections = new Dict()] }) => {
    for (const [section, scripts] of pairsOf(sections)) {
      for (const [name, gestures] of pairsOf(scripts)) {
        for (const gesture of typeof gestures === "string" ? [gestures] : itemsOf(gestures)) {
          const receiver = typeof section === "string" ? new External(section) : UNKNOWN;
          this.#bind(receiver, [under(["while its display is in use"], gesture), name]);
        }
      }
    }
    return UNKNOWN;
  };

  readonly #registerAlias: Native = (given) => {
    const { block } = this.#reader();
    this.met.add(block);
    const [executables, module] = take(given, ["executableName", "appModName"]);
    for (const executable of optionsOf(executables)) {
      if (typeof executable === "string" && typeof module === "string") {
        this.aliases.push([executable, module]);
      } else {
        const message = "an app module's alias cannot be read without running the add-on";
        this.#warn(placed(message, block.place));
      }
    }
    return null;
  };

  /** wx and NVDA call the first function that they are given, with the arguments after it. */
  readonly #callSoon: Native = ({ list, named }) => {
    const at = list.findIndex((each) => each instanceof Func || typeof each === "function");
    if (at >= 0) this.#reader().call(list[at], { list: list.slice(at + 1), named });
    return UNKNOWN;
  };
}

/** `scriptHandler.script`, which leaves what it is given on the method. */
function script({ list, named }: Arguments): Value {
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

/** Some arguments, whether they are given by position or by name. */
function take({ list, named }: Arguments, names: string[]): Value[] {
  return names.map((name, at) =>
    at < list.length ? list[at] : named.has(name) ? named.get(name)! : UNKNOWN
  );
}
