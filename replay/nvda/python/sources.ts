import { placed, TouchtraceError, type Warn } from "../../../recorder/base/error.ts";
import { decodeText, MEBIBYTE } from "../../../recorder/base/io/text_file.ts";
import { type Block, readBlocks } from "./blocks.ts";

/** Python files by their paths inside an add-on, with `/` between names. */
export type PythonFiles = Map<string, { file: string; read(): Uint8Array }>;

/** A larger file is refused if it has to be read as Python. */
export const MAX_FILE_BYTES = 4 * MEBIBYTE;

/** Python files by dotted name. Each is split into blocks when it is first wanted, as many never are. */
export class Sources {
  readonly #files: PythonFiles = new Map();
  readonly #packages = new Set<string>();
  readonly #blocks = new Map<string, Block[]>();
  readonly #warn: Warn;

  constructor(files: PythonFiles, warn: Warn) {
    this.#warn = warn;
    for (const path of [...files.keys()].sort()) {
      const name = path.replace(/(\/__init__)?\.py$/i, "").replaceAll("/", ".");
      if (/\/__init__\.py$/i.test(path)) this.#packages.add(name);
      this.#files.set(name, files.get(path)!);
      // A folder is a package even without an __init__.py.
      for (let folder = name; (folder = parentOf(folder));) this.#packages.add(folder);
    }
  }

  get names(): string[] {
    return [...this.#files.keys()];
  }

  has(name: string): boolean {
    return this.#files.has(name) || this.#packages.has(name);
  }

  isPackage(name: string): boolean {
    return this.#packages.has(name);
  }

  /** Whether a pattern of ASCII is found in a module, in whatever encoding, without reading it. */
  mentions(name: string, pattern: RegExp): boolean {
    const text = new TextDecoder("latin1").decode(this.#files.get(name)!.read());
    return pattern.test(text.replaceAll("\0", ""));
  }

  blocksOf(name: string): Block[] {
    const entry = this.#files.get(name);
    if (!entry || this.#blocks.has(name)) return this.#blocks.get(name) ?? [];
    const { file } = entry;
    const { blocks, unclosed } = readBlocks({ file, text: this.#decode(entry.read(), file) });
    if (unclosed) this.#warn(cannotFollow(unclosed));
    this.#blocks.set(name, blocks);
    return blocks;
  }

  #decode(bytes: Uint8Array, file: string): string {
    if (bytes.length > MAX_FILE_BYTES) {
      throw new TouchtraceError(`larger than the limit of ${MAX_FILE_BYTES / MEBIBYTE} MiB`, {
        file,
      });
    }
    const { text } = decodeText(inUtf8(bytes), file, { warn: this.#warn });
    const long = text.split("\n").findIndex(({ length }) => length > MEBIBYTE);
    if (long < 0) return text;
    throw new TouchtraceError("the line is longer than the limit of 1 MiB", {
      file,
      line: long + 1,
    });
  }
}

/** A dotted name without its last part. */
export function parentOf(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf(".")));
}

/** The warning for a statement that cannot be parsed. */
export function cannotFollow({ place }: Block): string {
  return placed("cannot follow the Python here; bindings may be missed", place);
}

/** Honours a `# -*- coding: cp1252 -*-` comment in the first two lines, as Python does. */
function inUtf8(bytes: Uint8Array): Uint8Array {
  const start = new TextDecoder("latin1").decode(bytes.subarray(0, 400));
  const coding = /^(?:.*\r?\n)??[ \t]*#.*?coding[:=][ \t]*([-\w]+)/.exec(start)?.[1];
  if (!coding || /^utf/i.test(coding)) return bytes;
  try {
    return new TextEncoder().encode(
      new TextDecoder(coding.replace(/^latin-/i, "latin")).decode(bytes),
    );
  } catch {
    // An encoding that only Python knows; whatever is not UTF-8 is warned about.
    return bytes;
  }
}
