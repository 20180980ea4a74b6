/// <reference lib="dom" />

/** The tree that is laid out, with shadow trees in place. */
export interface FlatTree {
  /** The shadow trees that a script cannot reach from their hosts, as far as they are known. */
  readonly closedRoots: WeakMap<Node, ShadowRoot>;
  shadowOf(node: Node): ShadowRoot | undefined;
  childrenOf(node: Node): Node[];
  parentOf(node: Node): Node | null;
  /** The element that has the focus, unless that is only the page. */
  focused(): Element | undefined;
}

/** It is sent to the page as text, so it uses nothing from outside. */
export function flatTree(): FlatTree {
  const closedRoots = new WeakMap<Node, ShadowRoot>();

  function shadowOf(node: Node): ShadowRoot | undefined {
    return (node as Element).shadowRoot ?? closedRoots.get(node);
  }

  function slotOf(node: Node): Element | undefined {
    const slots = closedRoots.get(node.parentNode!)?.querySelectorAll("slot");
    return (node as Element).assignedSlot ??
      (slots && [...slots].find((slot) => slot.assignedNodes().includes(node)));
  }

  return {
    closedRoots,
    shadowOf,
    childrenOf(node): Node[] {
      const assigned = node instanceof HTMLSlotElement ? node.assignedNodes() : [];
      const children = assigned.length > 0 ? assigned : [...(shadowOf(node) ?? node).childNodes];
      return children.filter((child) => child instanceof Element || child instanceof Text);
    },
    parentOf(node): Node | null {
      const parent = slotOf(node) ?? node.parentNode;
      return parent instanceof ShadowRoot ? parent.host : parent;
    },
    focused(): Element | undefined {
      let element = document.activeElement ?? undefined;
      for (let inner; element && (inner = shadowOf(element)?.activeElement);) element = inner;
      return element === document.body && !document.body.isContentEditable ? undefined : element;
    },
  };
}
