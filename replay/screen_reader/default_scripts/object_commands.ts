import { isActive } from "../activation.ts";
import type { BufferNode } from "../buffer/buffer_node.ts";
import type { Relation } from "../outline.ts";
import type { Screen } from "../screen.ts";
import type { Run } from "./scene_command.ts";

/** Moving the navigator object, and acting on it. */
export const OBJECT_COMMANDS = {
  navigatorObject_nextInFlow: moveTo("nextInFlow", "no next"),
  navigatorObject_previousInFlow: moveTo("previousInFlow", "no previous"),
  navigatorObject_parent: moveTo("parent", "no containing object"),
  navigatorObject_firstChild: moveTo("firstChild", "no objects inside"),
  navigatorObject_next: moveTo("next", "no next"),
  navigatorObject_previous: moveTo("previous", "no previous"),
  navigatorObject_current: (screen) => screen.sayObject(screen.navigator),
  navigatorObject_toFocus(screen): void {
    screen.goTo(screen.reach.contains(screen.focus) ? screen.focus : screen.reach);
  },
  navigatorObject_moveFocus(screen): void {
    const node = screen.navigator.closest(isActive);
    if (!node || node.is("disabled")) return screen.speak("cannot take the focus");
    screen.focus = node;
    screen.speak(screen.describe(screen.focus));
  },
  review_activate: activateAtCursor,
  reportCurrentFocus: (screen) => screen.sayObject(screen.focus),
  reportFocusObjectAccelerator(screen): void {
    screen.speak(screen.focusHolder.attributes.keyshortcuts || "no shortcut key");
  },
  title: (screen) => screen.speak(screen.foreground.name || "no title"),
} satisfies Record<string, Run>;

/** A heading or a cell passes the press on to the link in it; a whole list or page does not. */
export function activateAtCursor(screen: Screen): void {
  const { object, character } = screen.cursor;
  const looksInside = object.kind !== "container" && !isActive(object) && object.end > object.start;
  screen.activate(looksInside ? screen.buffer.nodeAt(character) : object);
}

function moveTo(relation: Relation, atEdge: string): Run {
  return (screen) => {
    const node = relativeOf(screen, relation);
    if (node && screen.reach.contains(node)) screen.goTo(node);
    else screen.speak(atEdge);
  };
}

/** From a gap, the flow goes on to either side of it, wherever the cursor has come to rest. */
function relativeOf({ outline, cursor }: Screen, relation: Relation): BufferNode | undefined {
  const { gapAfter, object, reach } = cursor;
  if (gapAfter && reach.contains(gapAfter)) {
    if (relation === "previousInFlow") return gapAfter;
    if (relation === "nextInFlow") return outline.relative(gapAfter, relation);
  }
  return outline.relative(object, relation);
}
