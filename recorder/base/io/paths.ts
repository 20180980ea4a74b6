import { closeSync, fstatSync, openSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, sep } from "node:path";
import { fileError } from "./file_error.ts";

/** What is at a path. A device or a pipe is neither a file nor a folder. */
export interface PathInfo {
  isFile: boolean;
  isDirectory: boolean;
  /** Its permission bits. */
  mode: number;
}

/** A file that is open for reading. */
export interface OpenFile extends Disposable {
  fd: number;
  /** A device or a pipe has none. */
  sizeBytes: number | undefined;
}

/** Opens a file, a device or a pipe. Give what it throws to `fileError`. */
export function openToRead(path: string): OpenFile {
  const fd = openSync(path, "r");
  const stats = fstatSync(fd);
  const sizeBytes = stats.isFile() ? stats.size : undefined;
  return { fd, sizeBytes, [Symbol.dispose]: () => closeSync(fd) };
}

/** A path's details, or nothing if there is nothing there. An error says that `action` failed. */
export function statIfPresent(
  path: string,
  action: "read" | "write" = "read",
): PathInfo | undefined {
  try {
    const stats = statSync(path);
    return { isFile: stats.isFile(), isDirectory: stats.isDirectory(), mode: stats.mode & 0o777 };
  } catch (error) {
    if (path !== "" && (error as { code?: string }).code === "ENOENT") return undefined;
    throw fileError(action, path, error);
  }
}

/** A path up to and with its last separator. */
export function folderOf(path: string): string {
  return (sep === "/" ? /^.*\//s : /^.*[\\/]/s).exec(path)?.[0] ?? "";
}

/** Where a file that does not exist yet would be made: a link to it may be there already. */
export function endOfLinks(path: string): string {
  let next: string;
  try {
    next = readlinkSync(path);
  } catch {
    return path;
  }
  // Not `join`, which would take a `..` back through a folder that is itself a link.
  return endOfLinks(isAbsolute(next) ? next : folderOf(path) + next);
}

/** The first of `inputs` that writing to `output` would replace. `-` is never a file. */
export function replacedInput(output: string, inputs: readonly string[]): string | undefined {
  if (output === "-" || !statIfPresent(output, "write")?.isFile) return undefined;
  const target = realpathSync(output);
  return inputs.find((input) =>
    input !== "-" && statIfPresent(input)?.isFile && realpathSync(input) === target
  );
}

/** The last name of a path from any system, since a trace made on Windows is read everywhere. */
export function fileNameOf(path: string): string {
  return path.split(/[\\/]/).at(-1)!;
}
