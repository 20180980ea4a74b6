import { countWhile } from "../../../recorder/base/sorted.ts";
import { matches, type ObjectQuery } from "../../dispatch/plugins/scene_object.ts";
import type { SearchDirection } from "../../dispatch/plugins/scene_view.ts";
import type { BufferNode } from "./buffer_node.ts";
import type { VirtualBuffer } from "./virtual_buffer.ts";

/** Picks nodes of a kind. Its answers are kept, under the function itself. */
export type NodeKind = (node: BufferNode, buffer: VirtualBuffer) => boolean;

/** Finds nodes. A kind, or a query that names a role, visits only the nodes that have it. */
export class NodeSearch {
  readonly #buffer: VirtualBuffer;
  readonly #byKind = new Map<NodeKind | string, readonly BufferNode[]>();

  constructor(buffer: VirtualBuffer) {
    this.#buffer = buffer;
  }

  /** Backwards it passes over ancestors: the table that the cursor is in is not the previous one. */
  find(
    wanted: ObjectQuery | NodeKind,
    { from, direction }: { from: BufferNode; direction: SearchDirection },
  ): BufferNode | undefined {
    const isKind = typeof wanted === "function";
    const fits = (node: BufferNode): boolean =>
      isKind ? wanted(node, this.#buffer) : matches(node, wanted);
    if (direction === "up") return from.parent?.closest(fits);
    const nodes = isKind ? this.all(wanted) : this.#candidates(wanted);
    const step = direction === "forward" ? 1 : -1;
    const before = countWhile(nodes, ({ order }) => order < from.order);
    for (let at = step > 0 ? before : before - 1; at >= 0 && at < nodes.length; at += step) {
      if (!nodes[at].contains(from) && fits(nodes[at])) return nodes[at];
    }
    return undefined;
  }

  /** The nodes of a kind that take any room, in reading order. */
  all(kind: NodeKind, key: NodeKind | string = kind): readonly BufferNode[] {
    const nodes = this.#byKind.get(key) ??
      this.#buffer.rendering.nodes.filter((node) =>
        node.end > node.start && kind(node, this.#buffer)
      );
    this.#byKind.set(key, nodes);
    return nodes;
  }

  /** Call it when a node may have joined a kind. */
  forget(kind: NodeKind): void {
    this.#byKind.delete(kind);
  }

  #candidates({ role, level }: ObjectQuery): readonly BufferNode[] {
    const roles = role === undefined ? undefined : [role].flat();
    return this.all(
      (node) => (roles?.includes(node.role) ?? true) && (level ?? node.level) === node.level,
      `${role} ${level}`,
    );
  }
}

/** The one kind that a node can join while the tree stays as it is. */
export function isVisitedLink(node: BufferNode): boolean {
  return node.role === "link" && node.is("visited");
}
