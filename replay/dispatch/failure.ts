import type { ReplayEvent } from "../events.ts";

/** Says whose code threw, and what. */
export function describeFailure(
  { owner, script, message }: ReplayEvent & { type: "error" },
): string {
  return `${script ? `script ${script} of ${owner}` : owner} failed: ${message}`;
}
