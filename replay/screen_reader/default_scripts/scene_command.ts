import type { ScriptCall } from "../../dispatch/plugins/script.ts";
import type { Screen } from "../screen.ts";

/** What a default script does to the scene. */
export type Run = (screen: Screen, call: ScriptCall) => void;

/** What some scripts do, by the names that NVDA gives them. */
export type Behaviours = Readonly<Record<string, Run>>;
