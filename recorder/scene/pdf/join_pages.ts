import { type Element, isElement, piecesOf } from "./element.ts";
import { isOnSameLine } from "./geometry.ts";

// pdf.js gives each page its own copy of the structure, and no way to tell that two copies are of one
// element. So whether what ends a page goes on in what begins the next is judged from the two.

/** A page has every part of these, and those that are on another page are hollow. */
const GIVEN_WHOLE = /^(L|LI|LBody|Table|THead|TBody|TFoot|TR)$/;
const SPANNING = /^(Root|Document|Part|Art|Sect|TOC|BlockQuote)$/;
const SENTENCE_END = /[.!?:…。！？]["'’”)\]]*$/;

/** Adds the next page's structure to that of the pages before it. */
export function joinPage(whole: Element, page: Element): void {
  whole.box ??= page.box;
  whole.field ??= page.field;
  if (GIVEN_WHOLE.test(whole.tag)) return fillIn(whole, page);
  const [last, first] = [whole.children.at(-1), page.children[0]];
  const isContinued = isElement(last) && isElement(first) && continues(last, first);
  if (isContinued) joinPage(last, first);
  for (const child of page.children.slice(isContinued ? 1 : 0)) whole.children.push(child);
}

function continues(last: Element, first: Element): boolean {
  if (last.tag !== first.tag || /^(H\d*|Figure|Form)$/.test(last.tag)) return false;
  if (GIVEN_WHOLE.test(last.tag)) {
    return outlineOf(last) === outlineOf(first) &&
      (hasHollow(last) || hasHollow(first) || runsOn(last, first));
  }
  if (SPANNING.test(last.tag)) return true;
  const [lastChild, firstChild] = [last.children.at(-1), first.children[0]];
  return (isElement(lastChild) && isElement(firstChild) && continues(lastChild, firstChild)) ||
    runsOn(last, first);
}

/** Whether a sentence is left unfinished, and the next page has the rest. */
function runsOn(last: Element, first: Element): boolean {
  const [before, [after]] = [piecesOf(last), piecesOf(first)];
  const end = before.at(-1);
  if (!end || !after || SENTENCE_END.test(end.text)) return false;
  const isWrapped = last.tag === "P" && !isOnSameLine(before[0].rect, end.rect);
  return isWrapped || /^\p{Ll}/u.test(after.text);
}

function partsOf({ tag, children }: Element): Element[] {
  return GIVEN_WHOLE.test(tag) ? children.filter(isElement) : [];
}

function outlineOf(element: Element): string {
  return `${element.tag}(${partsOf(element).map(outlineOf)})`;
}

function hasHollow(element: Element): boolean {
  return !(element.children.length > 0 || element.box || element.field) ||
    partsOf(element).some(hasHollow);
}

function fillIn(whole: Element, page: Element): void {
  const parts = partsOf(whole);
  const textOf = (part: Element): string => piecesOf(part).map(({ text }) => text).join();
  let at = 0;
  for (const child of page.children) {
    const part = isElement(child) ? parts[at++] : undefined;
    if (!isElement(child) || !part) {
      whole.children.splice(
        at < parts.length ? whole.children.indexOf(parts[at]) : Infinity,
        0,
        child,
      );
    } // A table's header is printed again at the top of each page.
    else if (!/^T[DH]$/.test(part.tag) || !textOf(part) || textOf(part) !== textOf(child)) {
      joinPage(part, child);
    }
  }
}
