import { shortened } from "../../../recorder/base/error.ts";
import { dictOf, extend, translate } from "./builtins.ts";
import { type Frame, Func, mangled, valueIn } from "./objects.ts";
import { operate, sliceOf } from "./operators.ts";
import { braceFormat, joined, stringValue } from "./strings.ts";
import { childOf, parseStatement, splitAt, type Syntax } from "./syntax.ts";
import {
  anyItemOf,
  type Arguments,
  Dict,
  isPlain,
  itemAt,
  itemsOf,
  MAX_LENGTH,
  oneOf,
  optionsOf,
  pairsOf,
  spreadOf,
  store,
  Thing,
  truthOf,
  under,
  UNKNOWN,
  Unknown,
  type Value,
} from "./values.ts";

const TRANSLATOR = /^(_|N_|p?gettext)$/;

/** A loop that has taken more steps than this is building no table of gestures. */
const MAX_LOOP_STEPS = 100_000;

/** What can be told of an expression, or of several with commas between. */
export function evaluate(nodes: readonly Syntax[], frame: Frame): Value {
  if (nodes.length !== 1) return evaluateItems(nodes, frame);
  frame.reader.step();
  const value = evaluateNode(nodes[0], frame);
  return value === undefined || value === UNKNOWN ? new Unknown(nodes[0]) : value;
}

/** Whether a test holds, if that can be told. */
export function holds(test: Syntax, frame: Frame): boolean | undefined {
  const truth = truthOf(evaluate([test], frame));
  return frame.reader.doubts(test.text) ? undefined : truth;
}

/** A test as part of a condition. */
export function worded(word: string, test: { text: string }): string {
  return `${word} ${shortened(test.text.replace(/\\?\s+/g, " "), 100)}`;
}

/** A call's arguments, or a class's bases. */
export function argumentsOf(node: Syntax | undefined, frame: Frame): Arguments {
  const named = new Map<Value, Value>();
  if (node && childOf(node, "for")) return { list: [comprehend(node.children, frame)], named };
  const list = splitAt(node?.children ?? [], ",").flatMap(([first, second, third]) => {
    if (third) named.set(first.text, evaluate([third], frame));
    else if (first.text === "**") {
      for (const pair of pairsOf(evaluate([second], frame))) store(named, pair);
    } else return second ? spreadOf(evaluate([second], frame)) : [evaluate([first], frame)];
    return [];
  });
  return { list, named };
}

/** Gives a value to a target, or spreads it over several. */
export function assign(targets: readonly Syntax[], value: Value, frame: Frame): void {
  const [target] = targets;
  if (targets.length > 1 || /^(Tuple|Array)Expression$/.test(target.kind)) {
    let isPlaced = true;
    splitAt(targets.length > 1 ? targets : target.children, ",").forEach((run, at) => {
      isPlaced &&= run.length === 1;
      const item = value instanceof Unknown ? value : itemAt(value, at);
      assign(run.slice(-1), isPlaced ? item : UNKNOWN, frame);
    });
  } else if (target.kind === "VariableName") {
    const name = mangled(target.text, frame.type);
    if (!frame.call?.globals.has(name)) frame.variables.set(name, value);
    else store(frame.module.attributes, [name, value], frame.reader.conditions);
  } else if (target.kind === "MemberExpression") {
    assignMember(target, value, frame);
  }
}

/** Gives each item of a value to a loop's targets in turn, until `visit` returns false. */
export function loop(
  { targets, over }: { targets: Syntax[]; over: Syntax[] },
  frame: Frame,
  visit: () => boolean,
): void {
  const { reader } = frame;
  const items = itemsOf(evaluate(over, frame));
  if (items.length === 0 && reader.doubts(over[0].text)) items.push(new Unknown(over[0]));
  const [before, lastStep] = [reader.conditions, reader.step() + MAX_LOOP_STEPS];
  for (const item of items) {
    // One last turn with an unknown item leaves its mark on whatever the loop builds.
    const isLast = reader.step() > lastStep;
    assign(targets, isLast || item === UNKNOWN ? new Unknown(over[0]) : item, frame);
    const goesOn = visit();
    reader.conditions = before;
    if (isLast || !goesOn) return;
  }
}

function assignMember({ children }: Syntax, value: Value, frame: Frame): void {
  const { conditions } = frame.reader;
  const member = children.at(-1)!;
  for (const owner of optionsOf(evaluate([children[0]], frame))) {
    if (member.kind === "PropertyName" && owner instanceof Thing) {
      const name = mangled(member.text, frame.type);
      // What is said of a function is said as it is made, on whatever condition that is.
      store(owner.attributes, [name, value], owner instanceof Func ? [] : conditions);
    } else if (member.kind === "Subscript" && owner instanceof Dict) {
      const key = evaluate(member.children, frame);
      store(owner.entries, [key, value], conditions);
      owner.places.set(key, member.place);
    } else if (member.kind === "Subscript" && Array.isArray(owner)) {
      extend(owner, childOf(member, "Slice") ? itemsOf(value) : [value], conditions);
    }
  }
}

function evaluateNode(node: Syntax, frame: Frame): Value | undefined {
  const { reader } = frame;
  const { children, text } = node;
  const child = (at: number): Value => evaluate([children.at(at)!], frame);
  switch (node.kind) {
    case "String":
      return stringValue(text);
    case "FormatString":
      return braceFormat(stringValue(text) ?? "{}", (field) => {
        const statement = parseStatement(field, node.place);
        const isExpression = statement?.kind === "ExpressionStatement";
        return isExpression ? evaluate(statement.children, frame) : UNKNOWN;
      });
    case "ContinuedString":
      return joined(children.map((_, at) => child(at)));
    case "Number":
      return Number.isNaN(Number(text)) ? undefined : Number(text);
    case "Boolean":
      return text === "True";
    case "None":
      return null;
    case "VariableName":
      return lookUp(mangled(text, frame.type), frame);
    case "MemberExpression":
      return evaluateMember(child(0), children.at(-1)!, frame);
    case "ParenthesizedExpression":
      return evaluate(children, frame);
    case "NamedExpression": {
      const value = child(-1);
      assign([children[0]], value, frame);
      return value;
    }
    case "TupleExpression":
    case "ArrayExpression":
    case "SetExpression":
      return evaluateItems(children, frame);
    case "DictionaryExpression":
      return evaluateDict(node, frame);
    case "ComprehensionExpression":
    case "ArrayComprehensionExpression":
    case "SetComprehensionExpression":
      return comprehend(children, frame);
    case "DictionaryComprehensionExpression":
      return dictOf(pairsOf(comprehend(children, frame)));
    case "ConditionalExpression": {
      const truth = holds(children[2], frame);
      if (truth !== undefined) return child(truth ? 0 : -1);
      return oneOf([worded("depending on", children[2])], [child(0), child(-1)]);
    }
    case "UnaryExpression": {
      if (children[0].text === "-") return operate("-", [0, child(1)]);
      const truth = children[0].text === "not" ? truthOf(child(1)) : undefined;
      return truth === undefined ? undefined : !truth;
    }
    case "BinaryExpression": {
      const operator = children.slice(1, -1).map((each) => each.text).join(" ");
      if (operator !== "and" && operator !== "or") return operate(operator, [child(0), child(-1)]);
      const left = child(0);
      const truth = truthOf(left);
      if (truth !== undefined) return truth === (operator === "or") ? left : child(-1);
      return oneOf([worded("depending on", children[0])], [left, child(-1)]);
    }
    case "LambdaExpression": {
      const made = new Func("<lambda>", { block: reader.block, lambda: node, frame });
      reader.found(made);
      return made;
    }
    case "CallExpression": {
      const isTranslator = TRANSLATOR.test(children[0].text.split(".").at(-1)!);
      return reader.call(isTranslator ? translate : child(0), argumentsOf(children[1], frame));
    }
  }
}

function lookUp(name: string, start: Frame): Value | undefined {
  for (let frame: Frame | undefined = start; frame?.outer; frame = frame.outer) {
    if (frame.variables.has(name)) return valueIn(frame.variables, name);
  }
  return start.reader.variable(name, start);
}

function evaluateMember(owner: Value, member: Syntax, frame: Frame): Value | undefined {
  if (member.kind === "PropertyName") {
    return frame.reader.attribute(owner, mangled(member.text, frame.type));
  }
  const slice = childOf(member, "Slice");
  if (!slice) {
    const key = evaluate(member.children, frame);
    // An attribute that picks a table is a mode, and may be any of them.
    const isMode = /^\[self\.[a-z_]\w*\]$/.test(member.text) && frame.reader.doubts(member.text);
    const isTold = optionsOf(key).every(isPlain) && !isMode;
    return isTold
      ? itemAt(owner, key)
      : anyItemOf(owner, worded("depending on", { text: member.text.slice(1, -1) }));
  }
  const bounds: Value[] = [null];
  for (const part of slice.children) {
    if (part.kind === ":") bounds.push(null);
    else bounds[bounds.length - 1] = evaluate([part], frame);
  }
  return sliceOf(owner, bounds);
}

function evaluateItems(nodes: readonly Syntax[], frame: Frame): Value {
  const items = splitAt(nodes, ",").flatMap(([first, spread]) =>
    spread ? itemsOf(evaluate([spread], frame)) : [evaluate([first], frame)]
  );
  return items.length > MAX_LENGTH ? UNKNOWN : items;
}

function evaluateDict(node: Syntax, frame: Frame): Dict {
  const made = new Dict();
  for (const run of splitAt(node.children, ",")) {
    const last = (): Value => evaluate(run.slice(-1), frame);
    const pairs: [Value, Value][] = run[0].text === "**"
      ? pairsOf(last())
      : [[evaluate([run[0]], frame), last()]];
    for (const pair of pairs) {
      const earlier = made.entries.get(pair[0]);
      if (earlier !== undefined && run[0].text !== "**") made.replaced.push([pair[0], earlier]);
      store(made.entries, pair);
      made.places.set(pair[0], run[0].place);
    }
  }
  frame.reader.found(made);
  return made;
}

/** The items of a comprehension; for a dictionary's, pairs. */
function comprehend(nodes: Syntax[], around: Frame): Value[] {
  const frame = { ...around, variables: new Map(), outer: around };
  const clauses: Syntax[][] = [[]];
  for (const node of nodes) {
    if (node.kind === "for" || node.kind === "if") clauses.push([]);
    clauses.at(-1)!.push(node);
  }
  const items: Value[] = [];
  const visit = (at: number, conditions: string[]): boolean => {
    const [keyword, ...rest] = clauses[at] ?? [];
    if (!keyword) {
      const parts = splitAt(clauses[0], ":").map((part) => evaluate(part, frame));
      extend(items, [under(conditions, parts.length > 1 ? parts : parts[0])], []);
    } else if (keyword.kind === "for") {
      const [targets, over] = splitAt(rest, "in");
      loop({ targets, over }, frame, () => visit(at + 1, conditions));
    } else {
      const truth = holds(rest[0], frame);
      if (truth !== false) {
        visit(at + 1, truth ? conditions : [...conditions, worded("if", rest[0])]);
      }
    }
    return true;
  };
  visit(1, []);
  return items;
}
