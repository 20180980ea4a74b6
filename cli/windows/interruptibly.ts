import { Win32Error } from "../../ffi/win32/library.ts";
import { TouchtraceError } from "../../recorder/base/error.ts";

/** Ctrl+C, Ctrl+Break, and the closing of the console. */
const SIGNALS = ["SIGINT", "SIGBREAK", "SIGHUP"] as const;

/**
 * Runs a command's work on Windows, with a signal that Ctrl+C raises in place of ending the process.
 * A second Ctrl+C does end it.
 */
export async function interruptibly<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const interrupt = (): void => controller.signal.aborted ? Deno.exit(2) : controller.abort();
  using listeners = new DisposableStack();
  for (const name of SIGNALS) {
    Deno.addSignalListener(name, interrupt);
    listeners.defer(() => Deno.removeSignalListener(name, interrupt));
  }
  try {
    return await work(controller.signal);
  } catch (error) {
    throw error instanceof Win32Error ? new TouchtraceError(error.message) : error;
  }
}
