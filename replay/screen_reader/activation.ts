import type { Journal } from "../dispatch/journal.ts";
import type { BufferNode } from "./buffer/buffer_node.ts";
import type { VirtualBuffer } from "./buffer/virtual_buffer.ts";
import { RADIO_ROLES, TOGGLE_ROLES } from "./speech/object_words.ts";

const CHOICE_ROLES = ["tab", "option", "treeitem"];
const ACTIVE_ROLES = [
  ...["button", "link", "key", "menuitem", "textbox", "searchbox", "combobox", "slider"],
  ...["spinbutton", ...TOGGLE_ROLES, ...RADIO_ROLES, ...CHOICE_ROLES],
];
const ACTIVE_STATES = ["focusable", "expanded", "collapsed"];

/** What pressing a node reads and changes of the screen. */
interface Pressable {
  readonly buffer: VirtualBuffer;
  readonly root: BufferNode;
  readonly focusMode: boolean;
  readonly output: { readonly journal: Journal };
  focus: BufferNode;
  speak(text: string): void;
  setState(node: BufferNode, changes: Record<string, boolean>): void;
  identify(node: BufferNode): { role: string; name: string; node?: string };
}

/** Whether a node has something to do when it is pressed. */
export function isActive(node: BufferNode): boolean {
  if (!node.parent || node.role === "document" || node.role === "window") return false;
  return ACTIVE_ROLES.includes(node.role) || ACTIVE_STATES.some((state) => node.is(state));
}

/** Presses a node or its nearest ancestor that can be pressed, as the application would see it. */
export function activate(screen: Pressable, from: BufferNode): void {
  const node = from.closest(isActive);
  if (!node) return screen.speak("no action");
  if (node.is("disabled")) return screen.speak("unavailable");
  const { journal } = screen.output;
  journal.add({ t: journal.t, type: "action", action: "activate", ...screen.identify(node) });
  // A key of an on-screen keyboard types into whatever has the focus.
  if (node.role !== "key") screen.focus = node;
  screen.speak(press(screen, node) ?? (screen.focusMode ? "focus mode" : "activate"));
}

/** Makes the change that every control of the kind makes, and returns the new state in words. */
function press(screen: Pressable, node: BufferNode): string | undefined {
  if (node.is("readonly")) return undefined;
  if (TOGGLE_ROLES.includes(node.role)) {
    screen.setState(node, { checked: !node.is("checked"), mixed: false });
    return node.is("checked") ? "checked" : "not checked";
  }
  if (node.is("expanded") || node.is("collapsed")) {
    const expanded = node.is("collapsed");
    screen.setState(node, { expanded, collapsed: !expanded });
    return expanded ? "expanded" : "collapsed";
  }
  if (node.is("pressed") || node.is("unpressed")) {
    const pressed = node.is("unpressed");
    screen.setState(node, { pressed, unpressed: !pressed });
    return pressed ? "pressed" : "not pressed";
  }
  if (RADIO_ROLES.includes(node.role)) return choose(screen, node, "checked");
  if (CHOICE_ROLES.includes(node.role)) return choose(screen, node, "selected");
  if (node.role === "link") screen.setState(node, { visited: true });
  return undefined;
}

/** Turns a state on, and off for the others of its named group, or else of its container. */
function choose(screen: Pressable, node: BufferNode, state: string): string {
  const { group: name } = node.attributes;
  function isGroup({ kind, role }: BufferNode): boolean {
    if (name !== undefined) return role === "form" || role === "document";
    // A tree has one choice, whatever branch it is on.
    if (role === "group") return RADIO_ROLES.includes(node.role);
    return kind === "container" && role !== "list";
  }
  const group = node.closest(isGroup) ?? screen.root;
  for (const other of screen.buffer.rendering.nodes.slice(group.order, group.lastOrder + 1)) {
    const isRival = other.role === node.role && other.is(state) &&
      other.attributes.group === name &&
      (other.closest(isGroup) ?? screen.root) === group;
    if (isRival) screen.setState(other, { [state]: false });
  }
  screen.setState(node, { [state]: true });
  return state;
}
