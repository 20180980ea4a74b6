// A number cannot hold every integer past 2^53, such as another tool's time in nanoseconds. So that
// such a field is written back as it was read, its digits are remembered beside the parsed value.

const MAY_HAVE_ONE = /[:,[]\s*-?\d{16}/;

/** The digits of each rounded integer, by the object or array that holds it and its key there. */
const digitsByHolder = new WeakMap<object, Map<string, string>>();

/** A string or a number, in valid JSON. */
const TOKEN = /"(?:[^"\\]+|\\.)*"|-?\d[\d.eE+-]*/g;

// Node 20 has neither JSON.rawJSON nor a reviver's source text, so digits pass through both as a
// string that starts with a mark which no input can be expected to hold.
let mark: string | undefined;

/** As `JSON.parse`, but remembers the digits of integers that it has to round. */
export function parseKeepingDigits(text: string): unknown {
  const value = JSON.parse(text);
  if (!MAY_HAVE_ONE.test(text)) return value;
  const isRounded = (token: string): boolean =>
    /^-?\d+(\.0+)?$/.test(token) && !Number.isSafeInteger(Number(token));
  const marked = (token: string): string => `"${mark ??= crypto.randomUUID()}${token}"`;
  try {
    return JSON.parse(
      text.replace(TOKEN, (token) => isRounded(token) ? marked(token) : token),
      rememberDigits,
    );
  } catch (error) {
    // Only a reviver runs out of stack on deep nesting.
    if (error instanceof RangeError) return value;
    throw error;
  }
}

function rememberDigits(this: object, key: string, value: unknown): unknown {
  if (!mark || typeof value !== "string" || !value.startsWith(mark)) return value;
  const digits = value.slice(mark.length);
  digitsByHolder.set(this, (digitsByHolder.get(this) ?? new Map()).set(key, digits));
  return Number(digits);
}

/** As `JSON.stringify`, but writes those digits. A replacer is slow, so is used only once there are any. */
export function stringifyKeepingDigits(value: unknown, indent?: number): string {
  if (!mark) return JSON.stringify(value, undefined, indent);
  return JSON.stringify(value, restoreDigits, indent).replace(
    new RegExp(`"${mark}([^"]*)"`, "g"),
    "$1",
  );
}

function restoreDigits(this: object, key: string, value: unknown): unknown {
  const digits = digitsByHolder.get(this)?.get(key);
  return digits !== undefined && Number(digits) === value ? mark + digits : value;
}
