import { CARET_COMMANDS } from "./caret_commands.ts";
import { QUICK_KEY_COMMANDS } from "./quick_keys.ts";
import type { Run } from "./scene_command.ts";
import { TABLE_COMMANDS } from "./table_commands.ts";

/** What the document's scripts do, by NVDA's names. */
export const DOCUMENT_COMMANDS: Record<string, Run> = Object.fromEntries(
  [TABLE_COMMANDS, QUICK_KEY_COMMANDS, CARET_COMMANDS].flatMap(({ commands }) =>
    Object.entries(commands).map(([name, { run }]) => [
      name === "togglePassThrough" ? "toggleVirtualBufferPassThrough" : name,
      run,
    ])
  ),
);
