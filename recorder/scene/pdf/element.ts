import type { SceneNode, SceneRect } from "../schema.ts";
import type { Piece } from "./page_text.ts";

/** An element of a PDF's structure, with its content in place. */
export interface Element {
  /** One of PDF's standard structure types, such as `P`, `H2` or `TD`. */
  tag: string;
  /** What stands for it: a picture's description, or the text that some glyphs mean. */
  alt?: string;
  /** Of a header cell: `Row`, `Column` or `Both`. */
  scope?: string;
  rowSpan?: number;
  colSpan?: number;
  /** Around the shapes and pictures that are its own. */
  box?: SceneRect;
  /** The form field that it stands for. */
  field?: SceneNode;
  children: (Element | Piece)[];
}

export function isElement(child: Element | Piece | undefined): child is Element {
  return child !== undefined && "tag" in child;
}

/** All of its text, in reading order. */
export function piecesOf(child: Element | Piece): Piece[] {
  return isElement(child) ? child.children.flatMap(piecesOf) : [child];
}
