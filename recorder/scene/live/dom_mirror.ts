import { type Dom, type DomNode, STYLES } from "../page/dom.ts";
import type { Description } from "./script/descriptions.ts";

/** These matter only through the styles that they lead to. */
const STYLING = /^(class|style|data-.*)$/;

/** What a patch did to a document. */
export interface DomPatch {
  /** The nodes that read differently now. */
  changed: DomNode[];
  added: DomNode[];
  /** Texts that may have gained or lost a space at one end, with no change of their own. */
  rewrapped: DomNode[];
  /** Whether something was added or restyled whose place among the others is not fully known. */
  needsLayout: boolean;
}

/** Brings a copy of a document up to date. `ids` are the backend ids of the nodes described. */
export function patchDom(dom: Dom, descriptions: readonly Description[], ids: number[]): DomPatch {
  const patch: DomPatch = { changed: [], added: [], rewrapped: [], needsLayout: false };
  for (const description of descriptions) {
    const backendId = ids[description.node];
    const old = dom.nodes.get(backendId);
    const node = old ?? { backendId, parent: undefined, children: [] } as unknown as DomNode;
    const fields = fieldsOf(description, dom);
    const isText = fields.tag === "#text";
    if (!old || readingOf(old) !== readingOf(fields)) {
      if (old?.style || fields.style) patch.changed.push(node);
      if (!old) patch.added.push(node);
      // Whether it has lines of its own, or any room, is part of how its parent reads.
      if (old?.parent && old.style?.display !== fields.style?.display) {
        const { children } = old.parent;
        const at = children.indexOf(old);
        patch.changed.push(old.parent);
        patch.rewrapped.push(
          ...[children[at - 1], children[at + 1]].filter((each) => each?.tag === "#text"),
        );
      }
    } else if (isText) continue;
    patch.needsLayout ||= isText ? description.isWrapped === true : isRestyled(old, fields);
    dom.nodes.set(backendId, Object.assign(node, fields));
  }

  const orphans: DomNode[] = [];
  for (const description of descriptions) {
    if (!description.children) continue;
    const parent = dom.nodes.get(ids[description.node])!;
    const children = description.children.flatMap((place) => dom.nodes.get(ids[place]) ?? []);
    const generated = parent.children.filter(({ tag }) => tag.startsWith("::"));
    const isAfter = ({ tag }: DomNode): boolean => tag === "::after";
    for (const child of parent.children) {
      if (child.parent === parent) child.parent = undefined;
      orphans.push(child);
    }
    parent.children = [
      ...generated.filter((child) => !isAfter(child)),
      ...children,
      ...generated.filter(isAfter),
    ];
    for (const child of parent.children) {
      child.parent = parent;
      child.paintOrder ??= parent.paintOrder;
    }
  }
  const gone = orphans.filter(({ parent }) => !parent);
  for (const node of gone) {
    dom.nodes.delete(node.backendId);
    for (const child of node.children) if (child.parent === node) gone.push(child);
  }
  return patch;
}

type Fields = Pick<DomNode, "tag" | "attributes" | "style" | "bounds" | "text" | "boxes">;

function fieldsOf({ tag, attributes, styles, bounds, text = "" }: Description, dom: Dom): Fields {
  const style = styles && Object.fromEntries(STYLES.map((name, at) => [name, styles[at]]));
  const placed: Fields["bounds"] = bounds &&
    [bounds[0] + dom.scrollX, bounds[1] + dom.scrollY, bounds[2], bounds[3]];
  const boxes = placed && text ? [{ start: 0, length: text.length, bounds: placed }] : [];
  return { tag, attributes, style: style as Fields["style"], bounds: placed, text, boxes };
}

function readingOf({ attributes, style, text }: Fields): string {
  const meaningful = Object.entries(attributes).filter(([name]) => !STYLING.test(name));
  return JSON.stringify([meaningful, style, text]);
}

function isRestyled(old: Fields | undefined, now: Fields): boolean {
  return !old || old.attributes.class !== now.attributes.class ||
    old.attributes.style !== now.attributes.style;
}

/** A document with only some of its nodes, or with all, in the order in which they are laid out. */
export function orderedDom(dom: Dom, wanted?: ReadonlySet<DomNode>): Dom {
  const nodes = new Map<number, DomNode>();
  const [document] = dom.nodes.values();
  const pending = [document];
  for (let node; (node = pending.pop());) {
    nodes.set(node.backendId, node);
    for (let at = node.children.length; at-- > 0;) {
      const child: DomNode = node.children[at];
      if (child.parent === node && (wanted?.has(child) ?? true)) pending.push(child);
    }
  }
  return { ...dom, nodes };
}
