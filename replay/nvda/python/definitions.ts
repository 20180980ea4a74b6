import { TouchtraceError } from "../../../recorder/base/error.ts";
import type { Block } from "./blocks.ts";
import { argumentsOf, evaluate } from "./expressions.ts";
import { Class, type Frame, Func, Pending } from "./objects.ts";
import { childOf, splitAt, type Syntax } from "./syntax.ts";
import { External, optionsOf, Thing, UNKNOWN, type Value } from "./values.ts";

/** Far more bases than any real plugin has. */
const MAX_CLASSES = 100;

/** The name that a `def` or a `class` gives. */
export function nameOf(block: Block): string {
  return /(?:def|class)\s+([^\s(]*)/.exec(block.bare)?.[1] ?? "";
}

/** The function of a `def`. Its head is not parsed until it is called. */
export function defineFunction(block: Block, frame: Frame): Func {
  const made = new Func(nameOf(block), { block, frame });
  const [first] = block.body;
  if (first && /^[ru]?""\s*$/i.test(first.bare) && made.name.startsWith("script_")) {
    made.attributes.set("__doc__", evaluate(frame.reader.parse(first)?.children ?? [], frame));
  }
  return made;
}

/** The class of a `class`, still with nothing in it. */
export function defineClass(block: Block, frame: Frame): Class {
  const head = frame.reader.parse(block, `${block.code}: pass`);
  const bases = argumentsOf(head && childOf(head, "ArgList"), frame).list.map((base) => {
    const options = optionsOf(base);
    const known = options.find((each) => each instanceof Class) ?? options[0];
    // A name that no import explains may come from a `*` of one of NVDA's modules.
    return known instanceof Thing ? known : new External(Object(known).source?.text ?? "?");
  });
  const made = new Class(nameOf(block), { module: frame.module, block }, bases);
  if (made.lineage.length <= MAX_CLASSES) return made;
  throw new TouchtraceError(`more base classes than the limit of ${MAX_CLASSES}`, block.place);
}

/**
 * Applies a decorator. What was written is kept, with whatever the decorator says of its wrapper:
 * a class's decorator is there to swap it for an empty one on secure screens.
 */
export function decorate(made: Class | Func, decorator: Block, frame: Frame): void {
  const { reader } = frame;
  const expression = reader.parse(decorator, decorator.code.slice(1).trimStart());
  const callee = expression ? evaluate(expression.children, frame) : UNKNOWN;
  const result = reader.call(callee, { list: [made], named: new Map() });
  for (const wrapper of optionsOf(result)) {
    if (!(wrapper instanceof Func)) continue;
    for (const [key, value] of wrapper.attributes) {
      if (key !== "__name__") made.attributes.set(key, value);
    }
  }
}

/** Gives a frame the names of an `import`. */
export function importNames({ children }: Syntax, frame: Frame): void {
  const { reader, module, variables } = frame;
  const textOf = (nodes: Syntax[]): string => nodes.map(({ text }) => text).join("");
  const keyword = children.findIndex(({ kind }) => kind === "import");
  const from = textOf(children.slice(1, Math.max(keyword, 1)));
  for (const item of splitAt(children.slice(keyword + 1), ",")) {
    const [path, alias] = splitAt(item, "as").map(textOf);
    if (path === "*") {
      module.starred.push(from);
      continue;
    }
    const [top] = path.split(".");
    const follow = (): Value => {
      if (!from) return reader.importModule(alias ? path : top, module);
      const source = reader.importModule(from, module);
      const value = reader.attribute(source, path);
      return value === undefined ? UNKNOWN : value;
    };
    variables.set(alias ?? top, new Pending(`${from} ${alias ? path : top}`, follow));
  }
}
