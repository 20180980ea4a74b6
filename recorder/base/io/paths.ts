import { fileError } from "./file_error.ts";

// Without node:path, which would slow the start of every command.

const FOLDER = Deno.build.os === "windows" ? /^.*[\\/]/s : /^.*\//s;
const ABSOLUTE = Deno.build.os === "windows" ? /^([a-z]:)?[\\/]/i : /^\//;

/** A path up to and with its last separator. */
export function folderOf(path: string): string {
  return FOLDER.exec(path)?.[0] ?? "";
}

/** A path's details, or nothing if there is nothing there. An error says that `action` failed. */
export function statIfPresent(
  path: string,
  action: "read" | "write" = "read",
): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch (error) {
    if (path !== "" && error instanceof Deno.errors.NotFound) return undefined;
    throw fileError(action, path, error);
  }
}

/** Where a file that does not exist yet would be made: a link to it may be there already. */
export function endOfLinks(path: string): string {
  let next: string;
  try {
    next = Deno.readLinkSync(path);
  } catch {
    return path;
  }
  return endOfLinks(ABSOLUTE.test(next) ? next : folderOf(path) + next);
}

/** The first of `inputs` that writing to `output` would replace. `-` is never a file. */
export function replacedInput(output: string, inputs: readonly string[]): string | undefined {
  if (output === "-" || !statIfPresent(output, "write")?.isFile) return undefined;
  const target = Deno.realPathSync(output);
  return inputs.find((input) =>
    input !== "-" && statIfPresent(input)?.isFile && Deno.realPathSync(input) === target
  );
}

/** The last name of a path from any system, since a trace made on Windows is read everywhere. */
export function fileNameOf(path: string): string {
  return path.split(/[\\/]/).at(-1)!;
}
