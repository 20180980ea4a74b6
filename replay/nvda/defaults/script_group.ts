import type { Script } from "../../dispatch/plugins/script.ts";
import type { NvdaVersion } from "../../gestures/nvda_version.ts";

/** What a script does, then the gestures that NVDA binds it to. */
export type Row = readonly [description: string, ...gestures: string[]];

/** Some of NVDA's own scripts, by name, with the traits that they share. */
export interface ScriptGroup extends Omit<Script, "name" | "description" | "run"> {
  category: string;
  /** The release that brought their gestures. */
  since?: NvdaVersion;
  scripts: Readonly<Record<string, Row>>;
}

/** Rows with no gesture, for scripts that differ only in the thing that they act on. */
export function unbound(
  things: Readonly<Record<string, string>>,
  describe: (thing: string) => string,
): Record<string, Row> {
  return Object.fromEntries(
    Object.entries(things).map(([name, thing]) => [name, [describe(thing)]]),
  );
}
