import { STATES } from "../../../recorder/scene/roles.ts";
import type { BufferNode } from "../buffer/buffer_node.ts";

/** The roles that are not spoken as they are spelled. */
const ROLE_WORDS = new Map(Object.entries({
  alertdialog: "alert dialog",
  blockquote: "block quote",
  checkbox: "check box",
  columnheader: "column header",
  combobox: "combo box",
  contentinfo: "content info",
  deletion: "deleted",
  gridcell: "cell",
  img: "image",
  insertion: "inserted",
  listbox: "list box",
  listitem: "list item",
  menubar: "menu bar",
  menuitem: "menu item",
  menuitemcheckbox: "check menu item",
  menuitemradio: "radio menu item",
  progressbar: "progress bar",
  radio: "radio button",
  radiogroup: "radio group",
  rowheader: "row header",
  scrollbar: "scroll bar",
  searchbox: "search edit",
  spinbutton: "spin button",
  tablist: "tab list",
  tabpanel: "tab panel",
  textbox: "edit",
  titlebar: "title bar",
  toolbar: "tool bar",
  treegrid: "tree grid",
  treeitem: "tree item",
}));

/** The same for states. Those that are empty are not spoken. */
const STATE_WORDS = new Map(Object.entries({
  mixed: "half checked",
  unpressed: "not pressed",
  haspopup: "has pop-up",
  multiline: "multi line",
  readonly: "read only",
  invalid: "invalid entry",
  disabled: "unavailable",
  default: "",
  focusable: "",
  focused: "",
  clickable: "",
}));

/** Roles that are on or off by themselves, and those of which one in a group is on. */
export const TOGGLE_ROLES: readonly string[] = ["checkbox", "switch", "menuitemcheckbox"];
export const RADIO_ROLES: readonly string[] = ["radio", "menuitemradio"];

/** Fields that take typed text. */
export const EDIT_ROLES: readonly string[] = ["textbox", "searchbox"];

/** Whether a node is no control, but answers a click all the same. */
export function takesClicks(node: BufferNode): boolean {
  return node.is("clickable");
}

/** A role as it is spoken; nothing for text and layout. */
export function roleInWords({ role, kind, attributes }: BufferNode): string {
  if (kind === "inline" || kind === "block") return "";
  return attributes.roledescription?.trim() || wordsOfRole(role);
}

/** The words for a role's name. */
export function wordsOfRole(role: string): string {
  return ROLE_WORDS.get(role) ?? role;
}

/** A node's level and states as they are spoken. */
export function statesInWords(node: BufferNode): string[] {
  const isCheckable = TOGGLE_ROLES.includes(node.role) || RADIO_ROLES.includes(node.role);
  const { current, sort } = node.attributes;
  return [
    node.level ? `level ${node.level}` : "",
    isCheckable && !node.is("checked") && !node.is("mixed") ? "not checked" : "",
    ...STATES.filter((state) => node.is(state)).map((state) => STATE_WORDS.get(state) ?? state),
    !current || current === "false" ? "" : current === "true" ? "current" : `current ${current}`,
    !sort || sort === "none" ? "" : sort === "other" ? "sorted" : `sorted ${sort}`,
  ];
}

/** One utterance: the parts that say anything, each on one line, with commas between. */
export function phrase(...parts: (string | undefined | readonly string[])[]): string {
  return parts.flat().map((part) => part?.replace(/\s+/g, " ").trim()).filter(Boolean).join(", ");
}
