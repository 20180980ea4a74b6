import type { Point } from "../dispatch/plugins/text_range.ts";
import type { BufferNode } from "./buffer/buffer_node.ts";
import type { VirtualBuffer } from "./buffer/virtual_buffer.ts";
import { HitMap } from "./hit_map.ts";
import { Outline } from "./outline.ts";
import { TextGeometry } from "./text/text_geometry.ts";

/** What is under a finger. */
export interface Touched {
  /** The deepest node there, and the stop that it is or is part of. */
  node: BufferNode;
  stop: BufferNode;
  /** The nearest character, unless the finger is on the bare background of a container. */
  offset: number | undefined;
}

interface View {
  buffer: VirtualBuffer;
  foreground: BufferNode;
  reach: BufferNode;
  scroll: Point;
}

/** What a finger finds at a point of the view. Outside a modal dialog it finds nothing. */
export function touchedAt(inView: Point, view: View): Touched | undefined {
  const { buffer, foreground, reach, scroll } = view;
  const hit = buffer.index(HitMap).at(inView, reach.parent ? reach : foreground, scroll);
  if (!hit || !reach.contains(hit.node)) return undefined;
  const { node } = hit;
  const point = node.isFixed ? inView : { x: inView.x + scroll.x, y: inView.y + scroll.y };
  const isBare = !hit.isText && (node.holdsBlocks || node.kind === "container");
  const geometry = buffer.index(TextGeometry);
  const inBox = hit.isText ? geometry.offsetIn(hit, point) : undefined;
  const offset = isBare ? undefined : inBox ?? geometry.offsetAt(point, hit);
  // Beside the words of a paragraph the finger is on the nearest of them; beside a link's it is not.
  const isOnText = offset !== undefined && (hit.isText || node.isPlain);
  const stop = buffer.index(Outline).stopOf(isOnText ? buffer.nodeAt(offset) : node);
  return { node, stop, offset };
}
