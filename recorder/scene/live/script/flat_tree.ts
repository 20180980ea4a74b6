/// <reference lib="dom" />

/** The tree that is laid out, with shadow trees in place. */
export interface FlatTree {
  childrenOf(node: Node): Node[];
  parentOf(node: Node): Node | null;
  /** The element that has the focus, unless that is only the page. */
  focused(): Element | undefined;
}

/** It is sent to the page as text, so it uses nothing from outside. */
export function flatTree(): FlatTree {
  return {
    childrenOf(node): Node[] {
      const assigned = node instanceof HTMLSlotElement ? node.assignedNodes() : [];
      const children = assigned.length > 0
        ? assigned
        : [...((node as Element).shadowRoot ?? node).childNodes];
      return children.filter((child) => child instanceof Element || child instanceof Text);
    },
    parentOf(node): Node | null {
      const parent = (node as Element).assignedSlot ?? node.parentNode;
      return parent instanceof ShadowRoot ? parent.host : parent;
    },
    focused(): Element | undefined {
      let element = document.activeElement ?? undefined;
      while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
      return element === document.body && !document.body.isContentEditable ? undefined : element;
    },
  };
}
