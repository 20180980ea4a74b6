import { type Element, elementsTagged, isElement, piecesOf } from "./element.ts";
import { isOnSameLine } from "./geometry.ts";

// pdf.js gives each page its own copy of the structure, and no way to tell that two copies are of one
// element. So whether what ends a page goes on in what begins the next is judged from the two.

const SPANNING = /^(Root|Document|Part|Art|Sect|L|Table|TBody|TOC|BlockQuote)$/;
const SENTENCE_END = /[.!?:…。！？]["'’”)\]]*$/;

/** Adds the next page's structure to that of the pages before it. */
export function joinPage(whole: Element, page: Element): void {
  if (whole.tag === "Table") dropRepeatedHeader(whole, page);
  const [last, first] = [whole.children.at(-1), page.children[0]];
  const isContinued = isElement(last) && isElement(first) && continues(last, first);
  if (isContinued) joinPage(last, first);
  for (const child of page.children.slice(isContinued ? 1 : 0)) whole.children.push(child);
}

function continues(last: Element, first: Element): boolean {
  if (last.tag !== first.tag || /^(TR|H\d*|Figure|Form)$/.test(last.tag)) return false;
  if (last.tag === "Table") return widthOf(last) === widthOf(first);
  if (SPANNING.test(last.tag)) return true;
  const [lastChild, firstChild] = [last.children.at(-1), first.children[0]];
  if (last.tag === "LI" && isElement(firstChild) && firstChild.tag === "Lbl") return false;
  if (isElement(lastChild) && isElement(firstChild) && continues(lastChild, firstChild)) {
    return true;
  }
  const [before, [after]] = [piecesOf(last), piecesOf(first)];
  const end = before.at(-1);
  if (!end || !after || SENTENCE_END.test(end.text)) return false;
  return /^\p{Ll}/u.test(after.text) ||
    (last.tag === "P" && !isOnSameLine(before[0].rect, end.rect));
}

/** The most columns of any row. */
function widthOf(table: Element): number {
  return elementsTagged(table, "TR").reduce((most, { children }) => {
    const columns = children.filter(isElement).reduce((sum, { colSpan = 1 }) => sum + colSpan, 0);
    return Math.max(most, columns);
  }, 0);
}

/** A table's header rows are printed again at the top of each page. */
function dropRepeatedHeader(whole: Element, page: Element): void {
  const textOf = (child: Element["children"][number]): string =>
    piecesOf(child).map(({ text }) => text).join();
  const start = whole.children.findIndex((child) => isElement(child) && child.tag !== "Caption");
  for (const header of whole.children.slice(start)) {
    const isHeader = isElement(header) &&
      (header.tag === "THead" || elementsTagged(header, "TD").length === 0);
    if (!isHeader || !page.children[0] || textOf(header) !== textOf(page.children[0])) return;
    page.children.shift();
  }
}
