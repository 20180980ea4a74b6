import type { ScriptCall } from "../../dispatch/plugins/script.ts";
import type { Screen } from "../screen.ts";

/** What a default script does to the scene. */
export type Run = (screen: Screen, call: ScriptCall) => void;

/** A default script of the document. */
export interface SceneCommand {
  description: string;
  gestures: readonly string[];
  /** It runs even while keys go to a field. */
  runsInFocusMode?: boolean;
  run: Run;
}

/** Commands by the names that NVDA gives their scripts, under the heading that `bindings` shows. */
export interface CommandGroup {
  category: string;
  commands: Readonly<Record<string, SceneCommand>>;
}
