import { isPlain, itemAt, itemsOf, lift, MAX_LENGTH, UNKNOWN, type Value } from "./values.ts";

const ESCAPES = new Map(Object.entries({ "\n": "", n: "\n", t: "\t", r: "\r" }));

/** The text of a string literal. */
export function stringValue(literal: string): string | undefined {
  const [opening, prefix, quote] = /^([a-z]*)("""|'''|"|')/i.exec(literal) ?? [];
  if (!opening || literal.length < opening.length + quote.length || !literal.endsWith(quote)) {
    return undefined;
  }
  const body = literal.slice(opening.length, -quote.length);
  if (/r/i.test(prefix)) return body;
  return body.replace(
    /\\(?:x(\p{AHex}{2})|u(\p{AHex}{4})|U(000\p{AHex}{5})|([\nntr\\'"]))/gu,
    (_escape, x, u, wide, single) =>
      single ? ESCAPES.get(single) ?? single : String.fromCodePoint(parseInt(x ?? u ?? wide, 16)),
  );
}

/** What `str` makes of some values, end to end. */
export function joined(pieces: Value[], separator = ""): Value {
  return lift(pieces, (...each) => {
    if (!each.every(isPlain)) return undefined;
    const texts = each.map((piece) =>
      piece === null ? "None" : piece === true ? "True" : piece === false ? "False" : `${piece}`
    );
    const length = texts.reduce((sum, text) => sum + text.length + separator.length, 0);
    return length > MAX_LENGTH ? undefined : texts.join(separator);
  });
}

/** `template % values`, for plain `%s`, `%d` and `%(name)s`. */
export function percentFormat(template: string, values: Value): Value {
  const remaining = Array.isArray(values) ? [...values] : [values];
  return joined(
    template.split(/(%(?:\(\w*\))?.?)/).map((piece, index) => {
      if (index % 2 === 0) return piece;
      if (piece === "%%") return "%";
      if (!/[sdi]$/.test(piece)) return UNKNOWN;
      return piece.length > 2 ? itemAt(values, piece.slice(2, -2)) : remaining.shift() ?? UNKNOWN;
    }),
  );
}

/** The template of an f-string or of `format`, with the value that `field` gives for each field. */
export function braceFormat(template: string, field: (text: string) => Value): Value {
  return joined(
    template.split(/(\{\{|\}\}|\{[^{}]*\})/).map((piece, index) => {
      if (index % 2 === 0) return piece;
      if (piece === "{{" || piece === "}}") return piece[0];
      return field(piece.slice(1, -1).replace(/(!s|:[sd])$/, "").trim());
    }),
  );
}

const TEXT_METHODS: Record<string, (text: string, ...given: string[]) => Value | undefined> = {
  lower: (text) => text.toLowerCase(),
  upper: (text) => text.toUpperCase(),
  capitalize: (text) => text.slice(0, 1).toUpperCase() + text.slice(1).toLowerCase(),
  title: (text) => text.toLowerCase().replace(/(?<!\p{L})\p{L}/gu, (first) => first.toUpperCase()),
  strip: (text, characters) => characters === undefined ? text.trim() : undefined,
  split: (text, at) => at ? text.split(at) : text.split(/\s+/).filter(Boolean),
  replace: (text, old, replacement = "") => old ? joined(text.split(old), replacement) : undefined,
  removeprefix: (text, start = "") => text.startsWith(start) ? text.slice(start.length) : text,
  startswith: (text, start) => text.startsWith(start),
  endswith: (text, end) => text.endsWith(end),
  decode: (text) => text,
};

/** The result of a string's method. */
export function callTextMethod(
  text: string,
  { name, list, named }: { name: string; list: Value[]; named: Map<Value, Value> },
): Value {
  if (name === "join") return joined(itemsOf(list[0] ?? UNKNOWN), text);
  if (name === "format") {
    let position = 0;
    return braceFormat(
      text,
      (field) => named.get(field) ?? list[Number(field || position++)] ?? UNKNOWN,
    );
  }
  if (!Object.hasOwn(TEXT_METHODS, name)) return UNKNOWN;
  return lift(
    list,
    (...given) =>
      given.every((each) => typeof each === "string")
        ? TEXT_METHODS[name](text, ...given)
        : undefined,
  );
}
