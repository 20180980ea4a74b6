import { elementOf, type PageElement } from "../../../recorder/scene/live/news.ts";
import type { Keystroke } from "../../gestures/keyboard/keystroke.ts";
import type { BufferNode } from "../buffer/buffer_node.ts";

/** What can be done to an element. `startFrom` makes it the place from which Tab goes on. */
type Deed = "press" | "rightClick" | "focus" | "startFrom" | "reveal";

/** Something for a running page to do. */
export type PageRequest =
  | { kind: Deed; element: PageElement }
  | { kind: "key"; keystroke: Keystroke }
  | { kind: "pan"; x: number; y: number; panX: number; panY: number };

/** The request to do something to a node, or to the nearest thing around it that the page has. */
export function requestFor(kind: Deed, node: BufferNode): PageRequest {
  const bound = node.closest(({ source }) => elementOf(source) !== undefined)!;
  return { kind, element: elementOf(bound.source)! };
}
