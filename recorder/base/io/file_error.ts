import { messageOf, TouchtraceError } from "../error.ts";

const CAUSES: Record<string, string> = {
  EACCES: "permission denied",
  EDQUOT: "the disk quota is used up",
  EISDIR: "it is a folder, not a file",
  ELOOP: "its links go round in a circle",
  ENAMETOOLONG: "the name is too long",
  ENOENT: "no such file or folder",
  ENOSPC: "the disk is full",
  ENOTDIR: "part of the path is not a folder",
  EROFS: "the file system is read-only",
};

/** Turns a file system failure into an error for the user. */
export function fileError(action: "read" | "write", file: string, error: unknown): TouchtraceError {
  if (error instanceof TouchtraceError) return error;
  // As when a shell variable was not set.
  if (file === "") return new TouchtraceError(`cannot ${action}: the file name is empty`);
  const code = (error as { code?: string }).code ?? "";
  const cause = CAUSES[code] ?? messageOf(error).replace(/ \(os error \d+\).*/s, "");
  return new TouchtraceError(`cannot ${action}: ${cause}`, { file });
}
