/// <reference lib="dom" />

/** The number of each item of a list. It is sent to the page as text, so it uses nothing from outside. */
export function numbersIn(list: HTMLOListElement): [item: Element, number: number][] {
  const items = [...list.querySelectorAll("li")].filter((item) =>
    item.closest("ol, ul, menu") === list && item.checkVisibility() &&
    getComputedStyle(item).display === "list-item"
  );
  const step = list.reversed ? -1 : 1;
  let number = (list.reversed && !list.hasAttribute("start") ? items.length : list.start) - step;
  return items.map((item) => [item, number = item.value || number + step]);
}
