import { type Place, quote, TouchtraceError } from "../base/error.ts";

/** What can be wrong with a scene. */
export type SceneFault =
  | "invalid"
  | "newer-version"
  | "too-deep"
  | "duplicate-id"
  | "overlapping-cells"
  | "span-too-large";

/** A scene, or a change to one, that cannot be used. */
export class SceneError extends TouchtraceError {
  override readonly name = "SceneError";
  readonly fault: SceneFault;

  constructor(fault: SceneFault, message: string, place?: Place) {
    super(message, place);
    this.fault = fault;
  }
}

/** A node as its author would know it: `button "pay"`. */
export function nodeInWords(
  { role, id, name }: { role?: unknown; id?: unknown; name?: unknown },
): string {
  const label = id || name;
  return [typeof role === "string" && /^[\w-]{1,30}$/.test(role) ? role : "node"]
    .concat(label ? quote(label) : []).join(" ");
}
