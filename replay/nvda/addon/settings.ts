import {
  CHOSEN,
  Dict,
  External,
  itemAt,
  itemsOf,
  MAX_LENGTH,
  type Native,
  optionsOf,
  under,
  UNKNOWN,
  type Value,
} from "../python/values.ts";

/** An item of a check's arguments, such as `default="f1"`, `default=list("a", "b")` or `"a"`. */
const ARGUMENT = /(?:(\w+)\s*=\s*)?(list\([^)]*\)|"[^"]*"|'[^']*'|[^\s,][^,]*)/g;

/** `config.conf` or a section of it, as far as the add-on's own confspec tells what it holds. */
export class Settings extends External {
  readonly #spec: Dict;
  readonly #path: readonly Value[];

  constructor(spec: Dict = new Dict(), path: readonly Value[] = []) {
    super("config.conf");
    this.#spec = spec;
    this.#path = path;
    this.attributes.set("spec", spec);
    this.attributes.set("get", ({ list: [key = UNKNOWN] }) => itemAt(this, key));
  }

  override at(key: Value): Value | undefined {
    const [spec] = optionsOf(this.#spec.entries.get(key) ?? null);
    const path = [...this.#path, key];
    if (spec instanceof Dict) return new Settings(spec, path);
    const isCheck = typeof spec === "string" && spec.length <= MAX_LENGTH;
    return isCheck ? valueOf(spec, path.join(".")) : undefined;
  }
}

/** A file in memory is its lines. */
export const stringIo: Native = ({ list: [text] }) =>
  typeof text === "string" ? text.split("\n") : UNKNOWN;

/** A confspec that is written as the lines of a file. One in a real file cannot be told. */
export const configObj: Native = ({ list: [lines = UNKNOWN] }) => {
  if (!Array.isArray(lines)) return UNKNOWN;
  const open = [new Dict()];
  for (const line of itemsOf(lines)) {
    if (typeof line !== "string") return UNKNOWN;
    const [, brackets, section] = /^(\[+)([^[\]]+)\]/.exec(line.trim()) ?? [];
    const [, key, check] = /^(\w+)\s*=\s*(.*)/.exec(line.trim()) ?? [];
    if (key) open.at(-1)!.entries.set(key, check);
    if (!section) continue;
    open.splice(brackets.length);
    const inner = new Dict();
    open.at(-1)!.entries.set(section.trim(), inner);
    open.push(inner);
  }
  return open[0];
};

/** What a check such as `string(default=f1)` allows. A flag, or an empty default, tells nothing. */
function valueOf(check: string, name: string): Value | undefined {
  const [, kind, inside = ""] = /^(\w+)\s*\((.*)\)/.exec(check.trim()) ?? [];
  const given = [...inside.matchAll(ARGUMENT)];
  if (kind === "option") {
    const options = given.filter(([, key]) => !key).map(([, , text]) => unquoted(text));
    return under([`depending on the setting ${name}`], ...options);
  }
  const text = given.find(([, key]) => key === "default")?.[2].trim();
  if (!text || text === "None" || !/^(string|integer|(string_|force_)?list)$/.test(kind)) {
    return undefined;
  }
  const value = text.startsWith("list(")
    ? [...text.slice("list(".length, -1).matchAll(ARGUMENT)].map(([, , each]) => unquoted(each))
    : kind === "integer"
    ? Number(unquoted(text))
    : unquoted(text);
  if (Array.isArray(value) && value.length === 0) return undefined;
  return under([`while the setting ${name} has its default`], value, CHOSEN);
}

function unquoted(text: string): string {
  return text.trim().replace(/^(["'])(.*)\1$/, "$2");
}
