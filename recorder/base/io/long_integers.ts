// A number cannot hold every integer past 2^53, such as another tool's time in nanoseconds. So that
// such a field is written back as it was read, its digits are remembered beside the parsed value.

const MAY_HAVE_ONE = /[:,[]\s*-?\d{16}/;

/** The digits of each rounded integer, by the object or array that holds it and its key there. */
const digitsByHolder = new WeakMap<object, Map<string, string>>();
let remembered = false;

/** Neither is in Deno's declarations yet. */
const { parse, rawJSON } = JSON as unknown as {
  parse(text: string, reviver: typeof rememberDigits): unknown;
  rawJSON(text: string): unknown;
};

/** As `JSON.parse`, but remembers the digits of integers that it has to round. */
export function parseKeepingDigits(text: string): unknown {
  if (!MAY_HAVE_ONE.test(text)) return JSON.parse(text);
  try {
    return parse(text, rememberDigits);
  } catch (error) {
    // Only a reviver runs out of stack on deep nesting.
    if (error instanceof RangeError) return JSON.parse(text);
    throw error;
  }
}

function rememberDigits(
  this: object,
  key: string,
  value: unknown,
  { source = "" }: { source?: string },
): unknown {
  if (!Number.isSafeInteger(value) && /^-?\d+(\.0+)?$/.test(source)) {
    digitsByHolder.set(this, (digitsByHolder.get(this) ?? new Map()).set(key, source));
    remembered = true;
  }
  return value;
}

/** The replacer with which `JSON.stringify` writes those digits. A replacer is slow, so it may be none. */
export function digitRestorer(): typeof restoreDigits | undefined {
  return remembered ? restoreDigits : undefined;
}

function restoreDigits(this: object, key: string, value: unknown): unknown {
  const digits = digitsByHolder.get(this)?.get(key);
  return digits !== undefined && Number(digits) === value ? rawJSON(digits) : value;
}
