/// <reference lib="dom" />

/** The curtains at the last look and at this one. Each has a number of its own. */
export interface CurtainChange {
  before: number[];
  now: number[];
}

/**
 * Follows what takes much of a document out of the accessibility tree for a while: a modal `dialog`
 * element, or a veil, which is a large element that a library's dialog makes `inert` or `aria-hidden`.
 */
export interface Curtains {
  /** Takes a change of an attribute, and says whether it may draw or lift a curtain. */
  toggles(element: Element, attribute: string): boolean;
  /** `others` are those that were toggled, and turn out to be no curtains. */
  look(all: (selector: string) => Element[]): { change?: CurtainChange; others: Element[] };
}

/** It is sent to the page as text, so it uses nothing from outside. */
export function watchCurtains(): Curtains {
  const LARGE_ELEMENTS = 500;
  const toggled = new Set<Element>();
  let hidden = new Set<Element>();
  let veils = new Map<Element, number>();
  let modals = new Map<Element, number>();
  let count = 0;

  function numbered(elements: Element[], known: Map<Element, number>): Map<Element, number> {
    return new Map(elements.map((each) => [each, known.get(each) ?? count++]));
  }

  return {
    toggles(element, attribute): boolean {
      if (attribute !== "inert" && attribute !== "aria-hidden") return false;
      if (veils.has(element) || element.getElementsByTagName("*")[LARGE_ELEMENTS]) {
        toggled.add(element);
      }
      return toggled.has(element);
    },
    look(all): ReturnType<Curtains["look"]> {
      const before = [...modals.values(), ...veils.values()];
      const [wasHidden, wasVeil] = [hidden, veils];
      const isVeil = (each: Element): boolean =>
        wasVeil.has(each) || (toggled.has(each) && !wasHidden.has(each));
      hidden = new Set(all("[inert], [aria-hidden=true]"));
      veils = numbered([...hidden].filter(isVeil), wasVeil);
      modals = numbered(all("dialog:modal"), modals);
      const others = [...toggled].filter((each) => wasVeil.has(each) === veils.has(each));
      toggled.clear();
      const now = [...modals.values(), ...veils.values()];
      const isSame = before.length === now.length && before.every((id) => now.includes(id));
      return { change: isSame ? undefined : { before, now }, others };
    },
  };
}
