import { quote, TouchtraceError } from "./error.ts";

/** A width and a height, in whatever unit the caller names. */
export interface Dimensions {
  /** From left to right. */
  width: number;
  /** From top to bottom. */
  height: number;
}

/** Reads `1920x1080`, or with a `unit` such as `mm`, `344x194mm`. `label` names the flag or field. */
export function parseDimensions(
  text: string,
  label: string,
  { unit = "px", example = "1920x1080" }: { unit?: string; example?: string } = {},
): Dimensions {
  const number = String.raw`(\d{1,7}(?:\.\d+)?)\s*(?:${unit})?`;
  const found = new RegExp(`^${number}\\s*[x×]\\s*${number}$`, "i").exec(text.trim());
  const [width, height] = [Number(found?.[1]), Number(found?.[2])];
  if (width > 0 && height > 0) return { width, height };
  throw new TouchtraceError(
    `${label} is ${quote(text)}; expected a width and a height, such as ${example}`,
  );
}
