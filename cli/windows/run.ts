import { Win32Error } from "../../ffi/win32/library.ts";
import { TouchtraceError } from "../../recorder/base/error.ts";
import { interruptibly } from "../record/interruptibly.ts";

/** Runs a command's work until Ctrl+C. A call that Windows refuses is an error for the user. */
export function runOnWindows<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  return interruptibly(work).catch((error) => {
    throw error instanceof Win32Error ? new TouchtraceError(error.message) : error;
  });
}
