/// <reference lib="dom" />
import type { SceneRect } from "../../schema.ts";
import type { FlatTree } from "./flat_tree.ts";

/** How much of a node is to be read again. Each takes in those before it. */
export type Reach = "self" | "children" | "subtree";

/** A node as it is now. Nodes are named by their places in a list that is sent beside this. */
export interface Description {
  node: number;
  tag: string;
  attributes: Record<string, string>;
  /** In the order asked for. It has neither these nor bounds unless it is laid out. */
  styles?: string[];
  /** In the viewport. */
  bounds?: SceneRect;
  text?: string;
  /** Its text takes several lines, whose starts only the browser's own snapshot gives. */
  isWrapped?: boolean;
  children?: number[];
  /** It is the top of what has changed, and all that is under it has to be read again or not. */
  top?: Reach;
}

/**
 * Describes the nodes that have changed, parents first, or gives nothing if there are more than
 * `most`. It is sent to the page as text, so it uses nothing from outside.
 */
export function describeChanges(
  changed: ReadonlyMap<Node, Reach>,
  { tree, styles, most, placeOf }: {
    tree: FlatTree;
    styles: readonly string[];
    most: number;
    placeOf(node: Node): number;
  },
): Description[] | undefined {
  function isCovered(node: Node): boolean {
    let above = tree.parentOf(node);
    while (above && changed.get(above) !== "subtree") above = tree.parentOf(above);
    return above !== null;
  }

  function describe(node: Node, reach: Reach): Description {
    const element = node instanceof Element ? node : undefined;
    const range = new Range();
    if (node instanceof Text) range.selectNodeContents(node);
    const boxes = (element ?? range).getClientRects();
    const { x, y, width, height } = (element ?? range).getBoundingClientRect();
    const style = boxes.length > 0 && getComputedStyle(element ?? tree.parentOf(node) as Element);
    const attributes = [...element?.attributes ?? []].map(({ name, value }) => [name, value]);
    return {
      node: placeOf(node),
      tag: node.nodeName.toLowerCase(),
      attributes: Object.fromEntries(attributes),
      ...style && {
        styles: styles.map((name) => style.getPropertyValue(name)),
        bounds: [x, y, width, height],
      },
      ...style && node instanceof Text && { text: node.data, isWrapped: boxes.length > 1 },
      children: reach === "self" ? undefined : tree.childrenOf(node).map(placeOf),
    };
  }

  const tops = [...changed].filter(([node]) => node.isConnected && !isCovered(node));
  const all = [...tops];
  for (const [node, reach] of all) {
    if (reach === "subtree") {
      for (const child of tree.childrenOf(node)) all.push([child, reach]);
    }
    if (all.length > most) return undefined;
  }
  return all.map(([node, reach], at) => ({
    ...describe(node, reach),
    top: at < tops.length ? reach : undefined,
  }));
}
