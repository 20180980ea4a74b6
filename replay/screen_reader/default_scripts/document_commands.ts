import { ScriptTable } from "../../dispatch/plugins/script_table.ts";
import type { Screen } from "../screen.ts";
import { CARET_COMMANDS } from "./caret_commands.ts";
import { QUICK_KEY_COMMANDS } from "./quick_keys.ts";
import { TABLE_COMMANDS } from "./table_commands.ts";

/** The classes among which NVDA shares these scripts. A gestures.ini section may name any. */
const CLASS_NAMES = [
  "virtualBuffers.VirtualBuffer",
  "browseMode.BrowseModeDocumentTreeInterceptor",
  "browseMode.BrowseModeTreeInterceptor",
  "documentBase.DocumentWithTableNavigation",
  "cursorManager.CursorManager",
  "baseObject.ScriptableObject",
];

/** The document's scripts and default bindings. Without a screen they can be listed, but do nothing. */
export function documentCommands(screen?: Screen): ScriptTable {
  const table = new ScriptTable();
  table.classNames = CLASS_NAMES;
  for (const { category, commands } of [TABLE_COMMANDS, QUICK_KEY_COMMANDS, CARET_COMMANDS]) {
    for (const [name, { gestures, run, ...traits }] of Object.entries(commands)) {
      table.add(
        { name, category, ...traits, run: (call) => screen && run(screen, call) },
        gestures,
      );
    }
  }
  return table;
}
