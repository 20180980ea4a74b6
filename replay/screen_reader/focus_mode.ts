import type { BufferNode } from "./buffer/buffer_node.ts";
import { EDIT_ROLES } from "./speech/object_words.ts";

/** Controls that are worked with the arrow keys. */
const ARROWED_ROLES = ["radio", "tab", "separator"];
const COMPOSITE_ROLES = [
  ...["application", "grid", "listbox", "menu", "menubar", "radiogroup", "toolbar", "tree"],
  "treegrid",
];
const POP_UP_ROLES = ["alertdialog", "dialog", "menu", "menubar"];

/** Whether a node is a field that keys go to, however it came by the focus. */
export function takesKeys(node: BufferNode): boolean {
  return node.kind === "field" && !(EDIT_ROLES.includes(node.role) && node.is("readonly"));
}

/** Whether keys go to a running page once it has moved the focus to a node. */
export function wantsKeys(node: BufferNode): boolean {
  return takesKeys(node) || ARROWED_ROLES.includes(node.role) ||
    node.closest(({ role }) => COMPOSITE_ROLES.includes(role)) !== undefined;
}

/** Whether escape has something to close where a node has the focus. */
export function isDismissible(node: BufferNode): boolean {
  return node.is("expanded") ||
    node.closest(({ role }) => POP_UP_ROLES.includes(role)) !== undefined;
}
