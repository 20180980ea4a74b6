import { quote, TouchtraceError } from "../../../recorder/base/error.ts";

/** An identifier taken apart: `ts(object):hold+tap` has the source `ts` and the variant `object`. */
export interface IdentifierParts {
  source: string;
  /** A touch mode or a keyboard layout. */
  variant: string | undefined;
  parts: string[];
}

/**
 * The one spelling by which identifiers are compared: lower case, with the `+` parts sorted.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { normalizeIdentifier } from "touchtrace";
 *
 * equal(normalizeIdentifier("ts:hold+flickLeft"), "ts:flickleft+hold");
 * equal(normalizeIdentifier("ts:tripple_tap"), "ts:triple_tap");
 * ```
 */
export function normalizeIdentifier(identifier: string): string {
  // NVDA's own spellings up to 2025.3.
  return normalized(
    identifier,
    (body) => body.replaceAll("tripple_", "triple_").replaceAll("quodruple_", "quadruple_"),
  );
}

/** As `normalizeIdentifier`, but the old spellings stay, as they do from NVDA 2026.2 on. */
export function normalizeAsWritten(identifier: string): string {
  return normalized(identifier, (body) => body);
}

function normalized(identifier: string, respellTouch: (body: string) => string): string {
  const lower = identifier.toLowerCase();
  const colon = lower.indexOf(":");
  if (colon < 0) {
    throw new TouchtraceError(
      `${quote(identifier)} is not a gesture identifier: it has no colon, as ts:tap has`,
    );
  }
  const prefix = lower.slice(0, colon);
  let body = lower.slice(colon + 1);
  if (prefix === "ts" || prefix.startsWith("ts(")) body = respellTouch(body);
  return `${prefix}:${body.split("+").sort(byCodePoint).join("+")}`;
}

/** Takes a normalised identifier apart. */
export function splitIdentifier(identifier: string): IdentifierParts {
  const colon = identifier.indexOf(":");
  const prefix = identifier.slice(0, colon);
  const [, source = prefix, variant] = /^([^(]*)\((.+)\)$/s.exec(prefix) ?? [];
  return { source, variant, parts: identifier.slice(colon + 1).split("+") };
}

/** Orders text as Python does, and the same in every locale. */
export function byCodePoint(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}
