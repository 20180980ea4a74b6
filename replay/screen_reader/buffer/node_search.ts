import { countWhile } from "../../../recorder/base/sorted.ts";
import { matches, type ObjectQuery } from "../../dispatch/plugins/scene_object.ts";
import type { SearchDirection } from "../../dispatch/plugins/scene_view.ts";
import type { BufferNode } from "./buffer_node.ts";
import type { VirtualBuffer } from "./virtual_buffer.ts";

/** Finds nodes by their attributes. A query that names a role visits only nodes of that role. */
export class NodeSearch {
  readonly #nodes: readonly BufferNode[];
  readonly #byKind = new Map<string, readonly BufferNode[]>();

  constructor({ rendering }: VirtualBuffer) {
    this.#nodes = rendering.nodes;
  }

  /** Backwards it passes over ancestors: the table that the cursor is in is not the previous one. */
  find(
    query: ObjectQuery,
    { from, direction }: { from: BufferNode; direction: SearchDirection },
  ): BufferNode | undefined {
    if (direction === "up") return from.parent?.closest((node) => matches(node, query));
    const nodes = this.#candidates(query);
    const step = direction === "forward" ? 1 : -1;
    const before = countWhile(nodes, ({ order }) => order < from.order);
    for (let at = step > 0 ? before : before - 1; at >= 0 && at < nodes.length; at += step) {
      if (!nodes[at].contains(from) && matches(nodes[at], query)) return nodes[at];
    }
    return undefined;
  }

  #candidates({ role, level }: ObjectQuery): readonly BufferNode[] {
    const key = `${role} ${level}`;
    const known = this.#byKind.get(key);
    if (known) return known;
    const roles = role === undefined ? undefined : new Set([role].flat());
    const nodes = this.#nodes.filter((node) =>
      node.end > node.start && (roles?.has(node.role) ?? true) &&
      (level === undefined || node.level === level)
    );
    this.#byKind.set(key, nodes);
    return nodes;
  }
}
