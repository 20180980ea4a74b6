import { BROWSE_TOUCH_COMMANDS } from "./browse_touch.ts";
import { CARET_COMMANDS } from "./caret_commands.ts";
import { FORMAT_COMMANDS } from "./format_commands.ts";
import { MODE_COMMANDS } from "./mode_commands.ts";
import { OBJECT_COMMANDS } from "./object_commands.ts";
import { QUICK_KEY_COMMANDS } from "./quick_keys.ts";
import { REVIEW_COMMANDS } from "./review_commands.ts";
import type { Behaviours } from "./scene_command.ts";
import { SELECTION_COMMANDS } from "./selection_commands.ts";
import { TABLE_COMMANDS } from "./table_commands.ts";
import { TOUCH_COMMANDS } from "./touch_commands.ts";

/** All that NVDA's scripts do to a scene. A script that is not here is not modelled. */
export const BEHAVIOURS: Behaviours = {
  ...BROWSE_TOUCH_COMMANDS,
  ...CARET_COMMANDS,
  ...FORMAT_COMMANDS,
  ...MODE_COMMANDS,
  ...OBJECT_COMMANDS,
  ...QUICK_KEY_COMMANDS,
  ...REVIEW_COMMANDS,
  ...SELECTION_COMMANDS,
  ...TABLE_COMMANDS,
  ...TOUCH_COMMANDS,
};
