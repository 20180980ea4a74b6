import { messageOf } from "../base/error.ts";

/** The cause in one of Playwright's errors, without the call that failed and the log after it. */
export function causeOf(error: unknown): string {
  return messageOf(error).split("\n")[0].replace(/^\w+\.\w+: /, "");
}

/** Passes on Deno's refusal of a permission, which says more than any guess at its cause. */
export function throwIfRefused(error: unknown): void {
  if ((error as Error).name === "NotCapable") throw error;
}
