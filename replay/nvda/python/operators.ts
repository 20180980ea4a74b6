import { percentFormat } from "./strings.ts";
import { Dict, External, isPlain, itemsOf, lift, unnamed, type Value } from "./values.ts";

const ARITHMETIC: Record<string, (a: number, b: number) => Value | undefined> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "//": (a, b) => b ? Math.floor(a / b) : undefined,
  "%": (a, b) => b ? a - b * Math.floor(a / b) : undefined,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

/** The result of a binary operator other than `and` and `or`. */
export function operate(operator: string, operands: [Value, Value]): Value {
  return lift(operands.map(unnamed), (a, b) => {
    if (a instanceof External || b instanceof External) return undefined;
    if (/^(==|is|!=|is not)$/.test(operator)) {
      const isTold = (isPlain(a) && isPlain(b)) || a === null || b === null;
      return isTold ? (a === b) === /^(==|is)$/.test(operator) : undefined;
    }
    if (operator.endsWith("in")) {
      const found = contains(b, a);
      return found === undefined ? undefined : found === (operator === "in");
    }
    if (typeof a === "number" && typeof b === "number") return ARITHMETIC[operator]?.(a, b);
    if (typeof a === "string" && operator === "%") return percentFormat(a, b);
    if (typeof a === "string" && typeof b === "string" && operator === "+") return a + b;
    if (Array.isArray(a) && Array.isArray(b) && /^[+|]$/.test(operator)) return [...a, ...b];
    if (a instanceof Dict && b instanceof Dict && operator === "|") {
      return new Dict(new Map([...a.entries, ...b.entries]));
    }
    return undefined;
  });
}

/** What `sequence[start:stop:step]` is, for a step forward. */
export function sliceOf(sequence: Value, bounds: Value[]): Value {
  return lift([unnamed(sequence), ...bounds], (each, ...numbers) => {
    const hasItems = Array.isArray(each) || typeof each === "string";
    if (!hasItems || !numbers.every((bound) => bound === null || typeof bound === "number")) {
      return undefined;
    }
    const [start, stop, step] = numbers;
    return (step ?? 1) === 1 ? each.slice(start ?? 0, stop ?? undefined) : undefined;
  });
}

function contains(container: Value, item: Value): boolean | undefined {
  if (typeof container === "string") {
    return typeof item === "string" ? container.includes(item) : undefined;
  }
  const items = itemsOf(container);
  return items.includes(item) || (isPlain(item) && items.every(isPlain) ? false : undefined);
}
