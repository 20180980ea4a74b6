import type { BufferNode } from "./buffer_node.ts";

/**
 * Pairs the nodes of an old subtree with those of its replacement that are the same thing: by id,
 * or else, among the children of a pair, by role and content, or else by role and position.
 */
export function pairNodes(
  before: readonly BufferNode[],
  after: readonly BufferNode[],
): Map<BufferNode, BufferNode> {
  const byId = new Map(after.map((node) => [node.id, node]));
  const pairs = new Map<BufferNode, BufferNode>();
  for (const node of before) {
    const namesake = node.id === undefined ? undefined : byId.get(node.id);
    if (namesake) pairs.set(node, namesake);
    const heir = pairs.get(node);
    if (heir) pairChildren([node.children, heir.children], pairs);
  }
  return pairs;
}

function pairChildren(
  [before, after]: [readonly BufferNode[], readonly BufferNode[]],
  pairs: Map<BufferNode, BufferNode>,
): void {
  const free = new Set(after.filter(({ id }) => id === undefined));
  const alike = Map.groupBy([...free].reverse(), contentOf);
  function pair(node: BufferNode, heir: BufferNode | undefined): void {
    if (node.id !== undefined || pairs.has(node) || heir?.role !== node.role) return;
    if (free.delete(heir)) pairs.set(node, heir);
  }
  for (const node of before) {
    if (node.id === undefined) pair(node, alike.get(contentOf(node))?.pop());
  }
  before.forEach((node, index) => pair(node, after[index]));
}

/** Enough to tell siblings apart: the role, and the first words on the way down. */
function contentOf(node: BufferNode): string {
  let first = node;
  while (!first.name && !first.source.text && first.children[0]) first = first.children[0];
  return `${node.role} ${first.name || (first.source.text ?? "")}`;
}
