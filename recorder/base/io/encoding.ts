import { TouchtraceError } from "../error.ts";

/** The encodings that text is read in. */
export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/** How many bytes `detectEncoding` looks at. */
export const ENCODING_MARK_BYTES = 4;

/** Tells the encoding from a byte-order mark, or else from the zero half of an ASCII character. */
export function detectEncoding([a, b, c, d]: Uint8Array, file: string): Encoding {
  const little = (a === 0xff && b === 0xfe) || (a > 0 && b === 0);
  if ((little && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe && d === 0xff)) {
    throw new TouchtraceError("the file is UTF-32 or binary; save it as UTF-8 text", { file });
  }
  if (little) return "utf-16le";
  return (a === 0xfe && b === 0xff) || (a === 0 && b > 0) ? "utf-16be" : "utf-8";
}

/** What to say of text in which some bytes could not be decoded. */
export function undecodable(encoding: Encoding): string {
  return `some bytes are not valid ${encoding.toUpperCase()} and were read as "\ufffd"; ` +
    "save the file as UTF-8";
}
