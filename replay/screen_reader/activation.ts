import type { Journal } from "../dispatch/journal.ts";
import type { ActionEvent } from "../events.ts";
import type { BufferNode } from "./buffer/buffer_node.ts";
import type { VirtualBuffer } from "./buffer/virtual_buffer.ts";
import { RADIO_ROLES, TOGGLE_ROLES } from "./speech/object_words.ts";

const CHOICE_ROLES = ["tab", "option", "treeitem"];
const ACTIVE_ROLES = [
  ...["button", "link", "key", "menuitem", "textbox", "searchbox", "combobox", "slider"],
  ...["spinbutton", ...TOGGLE_ROLES, ...RADIO_ROLES, ...CHOICE_ROLES],
];
const ACTIVE_STATES = ["focusable", "expanded", "collapsed", "clickable"];

const PRESSED = new WeakMap<ActionEvent, BufferNode>();

/** What pressing a node reads and changes of the screen. */
interface Pressable {
  readonly buffer: VirtualBuffer;
  readonly root: BufferNode;
  readonly focusMode: boolean;
  readonly isLive: boolean;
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
  if (screen.isLive) return pressInPage(screen, from);
  const node = from.closest(isActive);
  if (!node) return screen.speak("no action");
  if (node.is("disabled")) return screen.speak("unavailable");
  addAction(screen, node);
  // A key of an on-screen keyboard types into whatever has the focus.
  if (node.role !== "key") screen.focus = node;
  screen.speak(press(screen, node) ?? (screen.focusMode ? "focus mode" : "activate"));
}

/** The node that an `activate` event is about. */
export function nodePressedIn(event: ActionEvent): BufferNode | undefined {
  return PRESSED.get(event);
}

/** Only the page knows what answers a press, and how. Nothing is said until it has. */
function pressInPage(screen: Pressable, from: BufferNode): void {
  const active = from.closest(isActive);
  // A panel or a dialog that can take the focus is not what a press on its text is meant for.
  const isAround = !active || active.kind === "container" ||
    (active.kind !== "control" && active.holdsBlocks && !active.is("clickable"));
  const node = isAround ? from : active;
  if (node.kind === "container" && !isActive(node)) return screen.speak("no action");
  addAction(screen, node);
  if (node.is("disabled")) screen.speak("unavailable");
}

function addAction(screen: Pressable, node: BufferNode): void {
  const { journal } = screen.output;
  const { t } = journal;
  const event: ActionEvent = { t, type: "action", action: "activate", ...screen.identify(node) };
  PRESSED.set(event, node);
  journal.add(event);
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
