import type { Element } from "./element.ts";
import { isOnSameLine } from "./geometry.ts";
import type { Piece } from "./page_text.ts";

/** The next line of a paragraph is at most this many of its heights further down. */
const MAX_LINE_PITCH = 1.6;

/** Cuts untagged text, in the order in which it is drawn, wherever it leaps or changes size. */
export function guessParagraphs(pieces: readonly Piece[]): Element[] {
  const paragraphs: Element[] = [];
  for (const [at, piece] of pieces.entries()) {
    if (at === 0 || !goesOn(pieces[at - 1], piece)) paragraphs.push({ tag: "P", children: [] });
    paragraphs.at(-1)!.children.push(piece);
  }
  return paragraphs;
}

function goesOn(before: Piece, piece: Piece): boolean {
  if (isOnSameLine(before.rect, piece.rect)) return true;
  const downPx = piece.rect[1] - before.rect[1];
  return before.format.size === piece.format.size && downPx > 0 &&
    downPx <= piece.rect[3] * MAX_LINE_PITCH;
}
