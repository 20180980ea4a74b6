// A scene as a plain string with lists of offsets, worked out in the slowest and plainest way.

import * as fc from "fast-check";
import type { SceneNode } from "../../../recorder/scene/schema.ts";

const AWKWARD = [
  ...["a", "B", "tea ", " ", "\n", ".", "é", "e\u0301", "\u0301", "👩‍👩‍👧", "🇳🇿", "👍🏽"],
  ...["你好", "世界", "مرحبا ", "𝒳"],
];

export function texts(pieces = AWKWARD) {
  return fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 6 })
    .map((all) => all.join(""));
}

/** Trees in which every node has an id that starts with `prefix`, and every leaf has text. */
export function trees({ pieces = AWKWARD, prefix = "n" } = {}): fc.Arbitrary<SceneNode> {
  const text = texts(pieces).map((text): SceneNode => ({ role: "text", text }));
  function branch(roles: string[], depth: number): fc.Arbitrary<SceneNode> {
    const inner = ["paragraph", "heading", "generic", "link", "list"];
    const child = depth === 0 ? text : fc.oneof(text, branch(inner, depth - 1));
    const children = fc.array(child, { minLength: 1, maxLength: 4 });
    return fc.record({ role: fc.constantFrom(...roles), children });
  }
  return branch(["document"], 3).map((root) => {
    const copy = structuredClone(root);
    nodesOf(copy).forEach((node, index) => node.id = prefix + index);
    return copy;
  });
}

export function nodesOf(node: SceneNode): SceneNode[] {
  return [node, ...(node.children as SceneNode[] ?? []).flatMap(nodesOf)];
}

export function textOf(node: SceneNode) {
  return nodesOf(node).map(({ text }) => text ?? "").join("");
}

export function modelOf(root: SceneNode) {
  const text = textOf(root);
  const nodes = nodesOf(root).map((node, index, all) => {
    const start = all.slice(0, index).map(({ text }) => text ?? "").join("").length;
    return { id: node.id!, role: node.role, start, end: start + textOf(node).length, node };
  });
  const startsAt = (offsets: number[]) =>
    [...new Set([0, ...offsets])].filter((at) => at < text.length).sort((a, b) => a - b);
  const edgesOf = (roles: string[]) =>
    nodes.filter(({ role }) => roles.includes(role)).flatMap(({ start, end }) => [start, end]);

  const paragraph = startsAt([
    ...edgesOf(["document", "paragraph", "heading", "list"]),
    ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1),
  ]);
  const graphemes = new Intl.Segmenter("en");
  const character = paragraph.flatMap((start, at) =>
    Array.from(graphemes.segment(text.slice(start, paragraph[at + 1])), (s) => start + s.index)
  );
  // Right only for letters and spaces.
  const word = startsAt([
    ...paragraph,
    ...edgesOf(["link"]).filter((at) => /\S/.test(text[at] ?? "")),
    ...Array.from(text.matchAll(/(?<=\s)\S/g), ({ index }) => index),
  ]);
  return { text, nodes, starts: { character, word, paragraph, story: [0] } };
}

/** The piece around an offset, given where each piece starts. */
export function pieceAt(starts: number[], offset: number, length: number) {
  const inside = Math.min(offset, length - 1);
  return {
    start: starts.findLast((start) => start <= inside)!,
    end: starts.find((start) => start > inside) ?? length,
  };
}
