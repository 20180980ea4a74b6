import { type FlateError, Unzip, type UnzipDecoder, UnzipInflate } from "fflate";
import { messageOf, TouchtraceError } from "../../recorder/base/error.ts";
import { readChunks, withLongStart } from "../../recorder/base/io/bytes.ts";
import { fileError } from "../../recorder/base/io/file_error.ts";
import { statIfPresent } from "../../recorder/base/io/paths.ts";
import { MEBIBYTE, readLimited } from "../../recorder/base/io/text_file.ts";

/** The Python files of an add-on's plugins, by their paths inside it, with `/` between names. */
export type AddonFiles = Map<string, { file: string; read(): Uint8Array }>;

const MAX_FILE_BYTES = 4 * MEBIBYTE;
const MAX_TOTAL_BYTES = 64 * MEBIBYTE;

/** Deflate expands at most about 1,000 times, so this bounds what one step can allocate. */
const STEP_BYTES = 4096;

/** A source checkout keeps the add-on in `addon/`, and a zip of a folder has the folder's name first. */
const PLUGIN_FILE = /^(?:[^/]+\/){0,2}?((?:globalPlugins|appModules)\/.+\.py)$/i;

/** Finds the plugin sources in a folder or a `.nvda-addon` archive. */
export async function addonFiles(path: string): Promise<AddonFiles> {
  if (!statIfPresent(path)?.isDirectory) return await archiveFiles(path);
  const files: AddonFiles = new Map();
  const root = statIfPresent(`${path}/addon`)?.isDirectory ? `${path}/addon` : path;
  const visit = (inside: string): void => {
    for (const { name, isDirectory } of Deno.readDirSync(`${root}/${inside}`)) {
      const entry = inside + name;
      const file = `${root}/${entry}`.replace(/\/{2,}/g, "/");
      if (isDirectory && (inside || PLUGIN_FILE.test(`${name}/_.py`))) visit(`${entry}/`);
      else if (PLUGIN_FILE.test(entry)) {
        files.set(entry, { file, read: () => readLimited(file, MAX_FILE_BYTES) });
      }
    }
  };
  try {
    visit("");
  } catch (error) {
    throw fileError("read", path, error);
  }
  return files;
}

function pluginPath(entry: string): string | undefined {
  return entry.startsWith("__MACOSX/")
    ? undefined
    : PLUGIN_FILE.exec(entry.replaceAll("\\", "/"))?.[1];
}

/** Inflates plugin sources, and lets everything else, such as a synthesiser's voices, go by. */
class SourceInflater implements UnzipDecoder {
  static readonly compression = UnzipInflate.compression;
  ondata: UnzipDecoder["ondata"] = () => {};
  readonly #inflater: UnzipInflate | undefined;

  constructor(entry: string) {
    if (!pluginPath(entry)) return;
    this.#inflater = new UnzipInflate();
    this.#inflater.ondata = (error, bytes, final) => this.ondata(error, bytes, final);
  }

  push(chunk: Uint8Array, final: boolean): void {
    this.#inflater?.push(chunk, final);
  }
}

// Streamed, because the sizes that an archive states need not be true.
async function archiveFiles(path: string): Promise<AddonFiles> {
  const files: AddonFiles = new Map();
  let totalBytes = 0;
  let failure: Error | undefined;
  const unzip = new Unzip((entry) => {
    const inside = pluginPath(entry.name);
    const file = `${path}/${entry.name}`;
    const parts: Uint8Array[] = [];
    let size = 0;
    entry.ondata = (error: FlateError | null, bytes, final) => {
      if (!inside) return;
      if (error) return void (failure ??= error);
      parts.push(bytes);
      size += bytes.length;
      totalBytes += bytes.length;
      if (size > MAX_FILE_BYTES) failure ??= tooLarge(MAX_FILE_BYTES, file);
      if (totalBytes > MAX_TOTAL_BYTES) failure ??= tooLarge(MAX_TOTAL_BYTES, path);
      if (final) files.set(inside, { file, read: () => joined(parts, size) });
    };
    if (entry.compression === 0 || entry.compression === UnzipInflate.compression) entry.start();
    else if (inside) {
      failure ??= new Error(`${entry.name} is compressed by a method other than deflate`);
    }
  });
  unzip.register(SourceInflater);
  let isZip: boolean | undefined;
  try {
    for await (const chunk of withLongStart(readChunks(path), 2)) {
      if (!(isZip ??= chunk[0] === 0x50 && chunk[1] === 0x4b)) break;
      for (let at = 0; at < chunk.length && !failure; at += STEP_BYTES) {
        unzip.push(chunk.slice(at, at + STEP_BYTES));
      }
      if (failure) throw failure;
    }
    if (isZip) unzip.push(new Uint8Array(), true);
    if (failure) throw failure;
  } catch (error) {
    if (error instanceof TouchtraceError) throw error;
    throw new TouchtraceError(`the archive is damaged or cut off: ${messageOf(error)}`, {
      file: path,
    });
  }
  if (isZip) return files;
  const cause = isZip === undefined ? "the file is empty" : "not a zip archive";
  throw new TouchtraceError(`${cause}; expected an add-on's folder or .nvda-addon file`, {
    file: path,
  });
}

function tooLarge(limitBytes: number, file: string): TouchtraceError {
  return new TouchtraceError(`more Python than the limit of ${limitBytes / MEBIBYTE} MiB`, {
    file,
  });
}

function joined(parts: Uint8Array[], size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
  return bytes;
}
