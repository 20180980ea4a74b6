import type { WinEvent } from "../../recorder/trace/events.ts";
import type { BufferNode } from "./buffer/buffer_node.ts";
import type { Screen } from "./screen.ts";

/** The node that a WinEvent is about. Most events of a real desktop are about none of a scene's. */
export function nodeOfEvent({ buffer }: Screen, event: WinEvent): BufferNode | undefined {
  return event.node === undefined ? buffer.nodeOfWinEvent(event) : buffer.nodeWithId(event.node);
}

/** Moves the focus, and says the containers that it has entered and then the object. */
export function moveFocus(screen: Screen, node: BufferNode): void {
  const before = screen.focus;
  if (node === before) return;
  screen.focus = node;
  const entered = node.lineage().slice(1).filter((outer) =>
    outer.kind === "container" && !outer.contains(before)
  );
  for (const each of [...entered.reverse(), node]) screen.speak(screen.describe(each));
}

/** Brings a window to the front. It takes the focus unless something in it has that already. */
export function moveForeground(screen: Screen, window: BufferNode): void {
  screen.foreground = window;
  if (!window.contains(screen.focus)) moveFocus(screen, window);
}
