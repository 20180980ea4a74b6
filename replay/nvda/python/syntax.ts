import type { SyntaxNode } from "@lezer/common";
import { parser } from "@lezer/python";
import type { Place } from "../../../recorder/base/error.ts";
import { lineEnds } from "./blocks.ts";

/** A node of a statement's syntax tree. */
export interface Syntax {
  /** The grammar's name for it, such as `CallExpression`. */
  kind: string;
  text: string;
  place: Required<Place>;
  /** Without brackets and comments. */
  children: Syntax[];
}

const PUNCTUATION = new Set(["(", ")", "[", "]", "{", "}", "Comment"]);

/** Parses one statement that starts at a place. It gives nothing if the grammar cannot follow it. */
export function parseStatement(code: string, { file, line }: Required<Place>): Syntax | undefined {
  let isSound = true;
  let counted = 0;
  const convert = (node: SyntaxNode): Syntax => {
    isSound &&= !node.type.isError;
    line += lineEnds(code.slice(counted, node.from));
    counted = Math.max(counted, node.from);
    const text = code.slice(node.from, node.to);
    const syntax: Syntax = { kind: node.name, text, place: { file, line }, children: [] };
    if (node.name === "FormatString") return syntax;
    for (let child = node.firstChild; child; child = child.nextSibling) {
      if (!PUNCTUATION.has(child.name)) syntax.children.push(convert(child));
    }
    return syntax;
  };
  const { children } = convert(parser.parse(`${code}\n`).topNode);
  return isSound ? children[0] : undefined;
}

/** The first child of a kind. */
export function childOf(node: Syntax, kind: string): Syntax | undefined {
  return node.children.find((child) => child.kind === kind);
}

/** Splits nodes at each separator, leaving out empty runs. */
export function splitAt(nodes: readonly Syntax[], separator: string): Syntax[][] {
  const runs: Syntax[][] = [[]];
  for (const node of nodes) {
    if (node.kind === separator) runs.push([]);
    else runs.at(-1)!.push(node);
  }
  return runs.filter((run) => run.length > 0);
}
