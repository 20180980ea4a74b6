import type { CDPSession } from "playwright-core";
import { unlessGone } from "../../browser/page_frames.ts";
import { type AxNode, textOf } from "../page/ax_node.ts";
import type { DomNode } from "../page/dom.ts";

/** Neither shows in a scene, whose focus is followed by other means. */
const UNREAD_PROPERTIES = ["focused", "url"];

/** Where a frame's tree is asked for. */
export interface AxSource {
  session: CDPSession;
  frameId: string;
}

/** An element to ask for again, and whether all that is under it may have changed too. */
export interface Top {
  element: DomNode;
  isDeep: boolean;
}

/** A copy of one frame's accessibility tree, kept up to date by asking only for parts of it. */
export class AxMirror {
  readonly #source: AxSource;
  readonly #rootId: string;
  readonly #nodes = new Map<string, AxNode>();
  readonly #parents = new Map<string, string>();
  readonly #byBackendId = new Map<number | undefined, string>();
  #formerChildIds = new Map<string, string[]>();

  /** The root comes first. */
  constructor(nodes: readonly AxNode[], source: AxSource) {
    this.#source = source;
    this.#rootId = nodes[0].nodeId;
    for (const node of nodes) this.#put(tidied(node));
  }

  get root(): AxNode {
    return this.#nodes.get(this.#rootId)!;
  }

  nodeOf(backendId: number): AxNode | undefined {
    return this.#nodes.get(this.#byBackendId.get(backendId)!);
  }

  /** A node and its ancestors, or nothing if it is no longer in the tree. */
  lineageOf(node: AxNode): AxNode[] {
    const lineage = new Set<AxNode>();
    let at = this.#nodes.get(node.nodeId);
    for (; at && !lineage.has(at); at = this.#nodes.get(this.#parents.get(at.nodeId)!)) {
      lineage.add(at);
    }
    return lineage.has(this.root) ? [...lineage] : [];
  }

  childrenOf({ nodeId, childIds = [] }: AxNode): AxNode[] {
    return childIds.filter((id) => this.#nodes.has(id) && this.#parents.get(id) === nodeId)
      .map((id) => this.#nodes.get(id)!);
  }

  /** As they were before the last patch. */
  formerChildIdsOf({ nodeId, childIds = [] }: AxNode): string[] {
    return this.#formerChildIds.get(nodeId) ?? childIds;
  }

  /** A node and all that is under it. */
  subtreeOf(top: AxNode): AxNode[] {
    const nodes = [top];
    for (const node of nodes) for (const child of this.childrenOf(node)) nodes.push(child);
    return nodes;
  }

  /**
   * Asks again for some nodes with their ancestors, for all that is under the `deep` ones, and for
   * whatever is new. Gives the nodes that read differently once `clean` has been over them.
   */
  async patch(tops: readonly Top[], clean: (node: AxNode) => AxNode): Promise<AxNode[]> {
    const { session, frameId } = this.#source;
    const fresh = new Map<string, AxNode>();
    const deep = new Set<string>();
    /** Whether each was known to be deep when it was opened. One that turns out so is opened again. */
    const opened = new Map<string, boolean>();
    function take(nodes: readonly AxNode[] = []): void {
      for (const node of nodes) fresh.set(node.nodeId, tidied(clean(node)));
    }
    async function ask({ element, isDeep }: Top): Promise<void> {
      const backendNodeId = element.backendId;
      const answer = session.send("Accessibility.getAXNodeAndAncestors", { backendNodeId });
      const [own, ...ancestors] = (await unlessGone(answer))?.nodes ?? [];
      take(ancestors);
      if (!own) return;
      // Chromium also answers for an element that is not in the tree, whose children may be.
      if (ancestors[0]?.childIds?.includes(own.nodeId) ?? !element.parent) take([own]);
      else if (isDeep) await open(own, isDeep);
      if (isDeep) deep.add(own.nodeId);
    }
    async function open({ nodeId: id, childIds = [] }: AxNode, isDeep: boolean): Promise<void> {
      opened.set(id, isDeep);
      if (childIds.length === 0) return;
      if (isDeep) { for (const child of childIds) deep.add(child); }
      take(
        (await unlessGone(session.send("Accessibility.getChildAXNodes", { id, frameId })))?.nodes,
      );
    }
    const isWanted = ({ nodeId, childIds = [] }: AxNode): boolean =>
      deep.has(nodeId) ? !opened.get(nodeId) : !opened.has(nodeId) &&
        childIds.some((id) => !(fresh.has(id) || this.#nodes.has(id)));

    await Promise.all(tops.map(ask));
    for (let level; (level = [...fresh.values()].filter(isWanted)).length > 0;) {
      await Promise.all(level.map((node) => open(node, deep.has(node.nodeId))));
    }

    const changed = [...fresh.values()].filter((node) => {
      const old = this.#nodes.get(node.nodeId);
      return !old || readingOf(old) !== readingOf(node);
    });
    this.#formerChildIds = new Map(
      changed.map(({ nodeId }) => [nodeId, this.#nodes.get(nodeId)?.childIds ?? []]),
    );
    const dropped = [...this.#formerChildIds.values()].flat();
    for (const id of dropped) this.#parents.delete(id);
    for (const node of fresh.values()) this.#put(node);
    for (const id of dropped) {
      const node = this.#nodes.get(id);
      if (node && !this.#parents.has(id)) {
        for (const each of this.subtreeOf(node)) this.#drop(each);
      }
    }
    return changed;
  }

  #put(node: AxNode): void {
    if (textOf(node.role) === "InlineTextBox") return;
    this.#nodes.set(node.nodeId, node);
    this.#byBackendId.set(node.backendDOMNodeId, node.nodeId);
    for (const id of node.childIds ?? []) this.#parents.set(id, node.nodeId);
  }

  #drop({ nodeId, backendDOMNodeId }: AxNode): void {
    this.#nodes.delete(nodeId);
    this.#parents.delete(nodeId);
    if (this.#byBackendId.get(backendDOMNodeId) === nodeId) {
      this.#byBackendId.delete(backendDOMNodeId);
    }
  }
}

/** The children of a text are its lines, which come from the layout instead. */
function tidied(node: AxNode): AxNode {
  return ["StaticText", "LineBreak"].includes(textOf(node.role)) ? { ...node, childIds: [] } : node;
}

function readingOf(
  { ignored, role, name, description, value, properties, childIds }: AxNode,
): string {
  const read = properties?.filter(({ name }) => !UNREAD_PROPERTIES.includes(name));
  return JSON.stringify([ignored, [role, name, description, value].map(textOf), read, childIds]);
}
