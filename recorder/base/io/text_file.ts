import { readSync } from "node:fs";
import { placed, TouchtraceError, type Warn } from "../error.ts";
import { detectEncoding, type Encoding, undecodable } from "./encoding.ts";
import { fileError } from "./file_error.ts";
import { openToRead } from "./paths.ts";

/** A whole file's text, without a byte-order mark and with every line ending in `\n`. */
export interface DecodedText {
  text: string;
  encoding: Encoding;
}

/** How to read a whole text file. */
export interface TextFileOptions {
  /** A larger file is refused before it is held in memory. The default is 16 MiB. */
  limitBytes?: number;
  /** Takes the news that some bytes could not be decoded. Without it they are an error. */
  warn?: Warn;
}

export const MEBIBYTE = 1024 * 1024;

/** LF, CRLF, the CR CR LF that `adb shell` leaves on Windows, and a lone CR. */
export const LINE_END = /\r{0,2}\n|\r/g;

/** Reads a file that is used whole, such as a descriptor, a config or a scene. */
export function readTextFile(path: string, options: TextFileOptions = {}): DecodedText {
  return decodeText(readLimited(path, options.limitBytes ?? 16 * MEBIBYTE), path, options);
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeText(
  bytes: Uint8Array,
  file: string,
  { warn }: Pick<TextFileOptions, "warn"> = {},
): DecodedText {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) {
    throw new TouchtraceError("the file is gzipped; unpack it first", { file });
  }
  const encoding = detectEncoding(bytes, file);
  const text = new TextDecoder(encoding).decode(bytes).replace(LINE_END, "\n");
  const replaced = text.indexOf("\ufffd");
  if (replaced >= 0 && !isValid(bytes, encoding)) {
    const place = { file, line: text.slice(0, replaced).split("\n").length };
    if (!warn) {
      throw new TouchtraceError(`not valid ${encoding.toUpperCase()}; save it as UTF-8`, place);
    }
    warn(placed(undecodable(encoding), place));
  }
  return { text, encoding };
}

function isValid(bytes: Uint8Array, encoding: Encoding): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** Reads a whole file, but never much more than the limit: a device or a pipe has no size to ask. */
export function readLimited(path: string, limitBytes: number): Uint8Array {
  try {
    using file = openToRead(path);
    let size = file.sizeBytes ?? 0;
    let bytes = new Uint8Array();
    for (let length = 0; size <= limitBytes; size = Math.max(size, length)) {
      if (length === bytes.length) {
        const larger = new Uint8Array(Math.max(size + 1, length * 2));
        larger.set(bytes);
        bytes = larger;
      }
      const count = readSync(file.fd, bytes.subarray(length));
      if (count === 0) return bytes.subarray(0, length);
      length += count;
    }
    throw new TouchtraceError(`larger than the limit of ${limitBytes / MEBIBYTE} MiB`, {
      file: path,
    });
  } catch (error) {
    throw fileError("read", path, error);
  }
}
