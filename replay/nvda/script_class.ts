import { type Place, placed, quote, type Warn } from "../../recorder/base/error.ts";
import type { ScriptTraits } from "../dispatch/plugins/script.ts";
import { type Constant, evaluate, type Names } from "./python/constant.ts";
import type { PythonModule } from "./python/module.ts";
import {
  alteredName,
  argumentsOf,
  assignmentOf,
  calleeName,
  splitAt,
  type Statement,
  type Syntax,
} from "./python/syntax.ts";

const PREFIX = "script_";

/** The parameters of `scriptHandler.script`, in order. */
const PARAMETERS = [
  "description",
  "category",
  "gesture",
  "gestures",
  "canPropagate",
  "bypassInputHelp",
  "allowInSleepMode",
];

const FLAGS = ["canPropagate", "bypassInputHelp", "allowInSleepMode"] as const;

/** A gesture that a class binds, or with a null script unbinds. */
export interface DeclaredBinding {
  identifier: string;
  script: string | null;
  syntax: Syntax;
}

/** The scripts and bindings that one Python class declares itself, read from its source. */
export class ScriptClass {
  readonly scripts = new Map<string, ScriptTraits>();
  /** Those of `__gestures`, then those of decorators, which win where the two disagree. */
  bindings: DeclaredBinding[] = [];
  category: string | undefined;
  sleepMode: Constant | undefined;
  readonly #module: PythonModule;
  readonly #warn: Warn;
  readonly #attributes = new Map<string, Constant | undefined>();
  readonly #dictionaries = new Map<string, Syntax[]>();
  /** By script, since a method that is defined again loses its earlier decorators. */
  readonly #decorated = new Map<string, DeclaredBinding[]>();
  readonly #names: Names = (name) =>
    this.#attributes.has(name) ? this.#attributes.get(name) : this.#module.constant(name);

  constructor(syntax: Syntax, { module, warn }: { module: PythonModule; warn: Warn }) {
    this.#module = module;
    this.#warn = warn;
    for (const statement of syntax.child("Body")?.statements() ?? []) this.#read(statement);
    this.bindings = this.bindings.concat([...this.#decorated.values()].flat());
    this.sleepMode = this.#attributes.get("sleepMode");
  }

  #read({ syntax, decorators, conditional }: Statement): void {
    if (syntax.kind === "FunctionDefinition") {
      return this.#readMethod({ syntax, decorators, conditional });
    }
    const { targets = [], value = [] } = assignmentOf(syntax) ?? {};
    const isMap = targets.some(({ text }) => /^(_\w+)?__gestures$/.test(text));
    if (isMap && !conditional) {
      this.bindings = [];
      return this.#readGestures(value, this.#module);
    }
    if (
      /\b\w*__gestures\b/.test(syntax.text) && syntax.kind !== "ClassDefinition" && !isText(syntax)
    ) {
      return this.#unreadable(syntax, "__gestures is built by code");
    }
    const altered = alteredName(syntax);
    if (altered) return this.#forget(altered);
    for (const { text } of targets) {
      if (conditional && this.#attributes.has(text)) this.#forget(text);
      else this.#assign(text, value);
    }
  }

  /** Only running would tell this attribute's value. */
  #forget(name: string): void {
    this.#attributes.set(name, undefined);
    this.#dictionaries.delete(name);
  }

  #assign(target: string, value: Syntax[]): void {
    const [name, attribute] = target.split(".");
    if (!name.startsWith(PREFIX)) {
      this.#attributes.set(name, evaluate(value, this.#names));
      if (value[0].kind === "DictionaryExpression") this.#dictionaries.set(name, value);
      if (name === "scriptCategory") this.category = this.#categoryOf(value[0]);
      return;
    }
    const script = name.slice(PREFIX.length);
    if (attribute === "gestures") this.#unreadable(value[0], `${target} is set by code`);
    else if (attribute) {
      const traits = this.#traitsOf(
        new Map([[attribute.replace("__doc__", "description"), value[0]]]),
      );
      this.scripts.set(script, { ...this.scripts.get(script), ...traits });
    } else {
      this.scripts.set(script, { ...this.scripts.get(value[0].text.slice(PREFIX.length)) });
      if (calleeName(value[0].children[0] ?? value[0]) === "script") {
        this.#unreadable(value[0], `${name} is made by a call`);
      }
    }
  }

  #readMethod({ syntax, decorators, conditional }: Statement): void {
    const name = syntax.child("VariableName")?.text ?? "";
    const marks = decorators.filter((decorator) => this.#isScriptDecorator(decorator));
    if (!name.startsWith(PREFIX)) {
      if (marks.length > 0) {
        this.#warn(
          placed(`${name} is no script: its name must start with ${PREFIX}`, marks[0].place),
        );
      }
      return;
    }
    const script = name.slice(PREFIX.length);
    if (!conditional || !this.#decorated.has(script)) this.#decorated.set(script, []);
    for (const other of decorators.filter((each) => !marks.includes(each))) {
      const given = argumentsOf(other, []);
      const wraps = given.has("gesture") || given.has("gestures") ||
        /["'](kb|ts)(\([^)]*\))?:/.test(other.text);
      if (wraps) this.#unreadable(other, `@${calleeName(other)} is not NVDA's own decorator`);
    }
    const [first] = syntax.child("Body")?.statements() ?? [];
    const docstring = first && isText(first.syntax) ? first.syntax.children[0] : undefined;
    let traits = this.#traitsOf(new Map(docstring ? [["description", docstring]] : []));
    for (const mark of marks) {
      const given = argumentsOf(mark, PARAMETERS);
      traits = { ...traits, ...this.#traitsOf(given) };
      for (const key of ["gestures", "gesture"]) {
        if (given.has(key)) this.#readIdentifiers(given.get(key)!, script);
      }
      if (given.has("*")) this.#unreadable(mark, "@script is given unpacked arguments");
    }
    this.scripts.set(script, traits);
  }

  #isScriptDecorator(decorator: Syntax): boolean {
    const name = calleeName(decorator);
    const found = this.#module.resolve(name);
    return name === "script" || (found?.kind === "import" && found.path === "scriptHandler.script");
  }

  /** A list that is only partly constant still gives the identifiers that are. */
  #readIdentifiers(node: Syntax, script: string): void {
    const value = evaluate([node], this.#names);
    if (value === undefined && /^(Tuple|Array)Expression$/.test(node.kind)) {
      for (const item of splitAt(node.children, ",")) this.#readIdentifiers(item.at(-1)!, script);
      return;
    }
    for (const identifier of Array.isArray(value) ? value : [value]) {
      if (identifier !== null && identifier !== "" && this.#isIdentifier(identifier, node)) {
        this.#decorated.get(script)!.push({ identifier, script, syntax: node });
      }
    }
  }

  #readGestures(value: Syntax[], module: PythonModule, visited: Set<Syntax[]> = new Set()): void {
    const [node] = value;
    if (node.kind !== "DictionaryExpression") {
      const own = module === this.#module && this.#dictionaries.get(node.text);
      const found = own
        ? { kind: "value", value: own, module } as const
        : module.resolve(node.text);
      if (found?.kind !== "value" || visited.has(found.value)) {
        if (node.text !== "dict()") {
          this.#unreadable(node, `${quote(node.text)} is not a dictionary of constants`);
        }
        return;
      }
      return this.#readGestures(found.value, found.module, visited.add(found.value));
    }
    const names = module === this.#module ? this.#names : module.constant;
    for (const pair of splitAt(node.children, ",")) {
      const [key, name] = splitAt(pair, ":");
      if (!name) {
        this.#readGestures(pair.slice(-1), module, visited);
        continue;
      }
      const [identifier, script] = [evaluate(key, names), evaluate(name, names)];
      if (script !== null && typeof script !== "string") {
        this.#unreadable(name[0], `the script ${quote(name[0].text)} is not a constant`);
      } else if (this.#isIdentifier(identifier, key[0])) {
        this.bindings.push({ identifier, script, syntax: key[0] });
      }
    }
  }

  #isIdentifier(value: Constant | undefined, node: Syntax): value is string {
    if (typeof value === "string" && value.includes(":")) return true;
    if (typeof value !== "string") this.#unreadable(node, `${quote(node.text)} is not a constant`);
    else this.#warn(placed(`${quote(value)} has no colon, so is no gesture; skipped`, node.place));
    return false;
  }

  #traitsOf(given: Map<string, Syntax>): ScriptTraits {
    const valueOf = (key: string): Constant | undefined =>
      given.has(key) ? evaluate([given.get(key)!], this.#names) : undefined;
    const traits: ScriptTraits = {};
    const description = valueOf("description");
    if (typeof description === "string") {
      traits.description = description.replace(/\s+/g, " ").trim();
    }
    if (given.has("category")) traits.category = this.#categoryOf(given.get("category")!);
    for (const flag of FLAGS) if (given.has(flag)) traits[flag] = valueOf(flag) === true;
    return traits;
  }

  /** NVDA's own categories are constants such as `SCRCAT_SPEECH`, whose names are near enough. */
  #categoryOf(node: Syntax): string | undefined {
    const value = evaluate([node], this.#names);
    if (typeof value === "string") return value;
    const name = /SCRCAT_(\w+)$/.exec(node.text)?.[1];
    return name && name[0] +
        name.slice(1).toLowerCase().replace(
          /_|(?<=[a-z])(?=review|navigation|mode|caret|formatting)/g,
          " ",
        );
  }

  #unreadable(syntax: Syntax, cause: string): void {
    this.#warn(unreadable(cause, syntax.place));
  }
}

/** The warning for a binding that is left out. */
export function unreadable(cause: string, place: Place): string {
  return placed(`a binding cannot be read without running the add-on: ${cause}`, place);
}

function isText(statement: Syntax): boolean {
  return statement.kind === "ExpressionStatement" &&
    /String$/.test(statement.children[0]?.kind ?? "");
}
