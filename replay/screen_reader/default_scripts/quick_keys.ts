import { TABLE_ROLES } from "../../../recorder/scene/roles.ts";
import type { ObjectQuery } from "../../dispatch/plugins/scene_object.ts";
import { EDIT_ROLES } from "../speech/object_words.ts";
import type { CommandGroup, SceneCommand } from "./scene_command.ts";

interface QuickKey {
  key: string;
  /** What NVDA's scripts call the kind, and what speech does. */
  name: string;
  noun: string;
  query: ObjectQuery;
}

const FIELD_ROLES = "button checkbox combobox listbox radio slider spinbutton switch".split(" ");
const LANDMARK_ROLES = "banner complementary contentinfo form main navigation region search"
  .split(" ");

const QUICK_KEYS: QuickKey[] = [
  { key: "h", name: "Heading", noun: "heading", query: { role: "heading" } },
  ...[1, 2, 3, 4, 5, 6].map((level) => ({
    key: `${level}`,
    name: `Heading${level}`,
    noun: `heading at level ${level}`,
    query: { role: "heading", level },
  })),
  { key: "k", name: "Link", noun: "link", query: { role: "link" } },
  { key: "b", name: "Button", noun: "button", query: { role: "button" } },
  { key: "t", name: "Table", noun: "table", query: { role: TABLE_ROLES } },
  {
    key: "f",
    name: "FormField",
    noun: "form field",
    query: { role: [...EDIT_ROLES, ...FIELD_ROLES] },
  },
  { key: "e", name: "Edit", noun: "edit field", query: { role: EDIT_ROLES } },
  { key: "x", name: "CheckBox", noun: "check box", query: { role: ["checkbox", "switch"] } },
  { key: "r", name: "RadioButton", noun: "radio button", query: { role: "radio" } },
  { key: "c", name: "ComboBox", noun: "combo box", query: { role: "combobox" } },
  { key: "l", name: "List", noun: "list", query: { role: "list" } },
  { key: "i", name: "ListItem", noun: "list item", query: { role: "listitem" } },
  { key: "g", name: "Graphic", noun: "image", query: { role: ["image", "img"] } },
  { key: "d", name: "Landmark", noun: "landmark", query: { role: LANDMARK_ROLES } },
];

/** A letter goes to the next object of a kind, and with shift to the previous. */
export const QUICK_KEY_COMMANDS: CommandGroup = {
  category: "Browse mode",
  commands: Object.fromEntries(
    QUICK_KEYS.flatMap((quickKey) =>
      (["next", "previous"] as const).map((way) => [way + quickKey.name, jump(quickKey, way)])
    ),
  ),
};

function jump({ key, noun, query }: QuickKey, way: "next" | "previous"): SceneCommand {
  return {
    description: `Moves to the ${way} ${noun}`,
    gestures: [way === "next" ? `kb:${key}` : `kb:shift+${key}`],
    run(screen): void {
      const node = screen.find(query, { direction: way === "next" ? "forward" : "backward" });
      if (node) screen.navigator = node;
      screen.speak(node ? screen.describe(node) : `no ${way} ${noun}`);
    },
  };
}
