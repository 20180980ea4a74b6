import { deepEqual, equal, ok } from "node:assert/strict";
import * as fc from "fast-check";
import type { SceneNode } from "../../../recorder/scene/schema.ts";
import { NodeSearch } from "../../../replay/screen_reader/buffer/node_search.ts";
import { VirtualBuffer } from "../../../replay/screen_reader/buffer/virtual_buffer.ts";
import { Cursor } from "../../../replay/screen_reader/cursor.ts";
import { Outline } from "../../../replay/screen_reader/outline.ts";
import { holds } from "../../support/property.ts";
import { modelOf, nodesOf, trees } from "./model.ts";

function agreesWithModel(buffer: VirtualBuffer, root: SceneNode) {
  const { text, nodes } = modelOf(root);
  equal(buffer.text, text);
  deepEqual([...buffer.ids].sort(), nodes.map(({ id }) => id).sort());
  for (const { id, start, end } of nodes) {
    const node = buffer.nodeWithId(id)!;
    deepEqual([node.start, node.end], [start, end]);
  }
  for (let at = 0; at < text.length; at++) {
    equal(buffer.nodeAt(at).id, nodes.findLast(({ start, end }) => start <= at && at < end)!.id);
  }
}

function replaced(root: SceneNode, id: string, by: SceneNode | null): SceneNode {
  const children = (root.children as SceneNode[])?.flatMap((child) =>
    child.id === id ? by ?? [] : replaced(child, id, by)
  );
  return { ...root, children };
}

Deno.test("text, and lookup by identifier and by offset, agree with a plain string", () => {
  holds(fc.property(trees(), (root) => agreesWithModel(new VirtualBuffer(root), root)));
});

Deno.test("field markup is the text with every node that covers any of it", () => {
  holds(fc.property(trees(), fc.nat(), fc.nat(), (root, a, b) => {
    const { text, nodes } = modelOf(root);
    const [start, end] = [a, b].map((n) => n % (text.length + 1)).sort((x, y) => x - y);
    function markup(node: SceneNode): string {
      const span = nodes.find(({ id }) => id === node.id)!;
      const [from, to] = [Math.max(start, span.start), Math.min(end, span.end)];
      if (from >= to) return "";
      const inside = (node.children as SceneNode[])?.map(markup).join("") ?? text.slice(from, to);
      return `<start ${node.id}>${inside}<end ${node.id}>`;
    }
    const fields = new VirtualBuffer(root).fields({ start, end })
      .map((field) => typeof field === "string" ? field : `<${field.edge} ${field.object.id}>`);
    equal(fields.join(""), markup(root));
  }));
});

Deno.test("a search forwards, backwards or upwards finds what a scan finds", () => {
  const roles = fc.constantFrom("heading", "link", "list", "button");
  holds(fc.property(trees(), fc.nat(), roles, (root, pick, role) => {
    const all = nodesOf(root);
    const index = pick % all.length;
    const before = all.slice(0, index).filter((node) => node.role === role);
    const isAncestor = (node: SceneNode) => nodesOf(node).includes(all[index]);
    const buffer = new VirtualBuffer(root);
    const from = buffer.nodeWithId(all[index].id!)!;
    deepEqual(
      (["forward", "backward", "up"] as const)
        .map((direction) => buffer.index(NodeSearch).find({ role }, { from, direction })?.id),
      [
        all.slice(index + 1).find((node) => node.role === role)?.id,
        before.findLast((node) => !isAncestor(node))?.id,
        before.findLast(isAncestor)?.id,
      ],
    );
  }));
});

Deno.test("a search can ask for a name, states and attributes together", () => {
  const buffer = new VirtualBuffer({
    role: "document",
    children: [
      { role: "link", id: "a", name: "Next page", attributes: { current: "step" } },
      { role: "link", id: "b", name: "Next page", states: ["visited"] },
      { role: "link", id: "c", name: "Next", states: ["visited"], attributes: { current: "page" } },
    ],
  });
  const query = { name: /next/gi, states: ["visited"], attributes: { current: /page|step/ } };
  equal(buffer.index(NodeSearch).find(query, { from: buffer.root, direction: "forward" })?.id, "c");
});

Deno.test("after a replacement the buffer is that of the new tree, and the cursor keeps its text", () => {
  const pieces = ["a", "tea ", "\n", "👍🏽", "你好"];
  const replacements = fc.option(trees({ pieces, prefix: "new" }), { freq: 3 });
  holds(
    fc.property(trees({ pieces }), replacements, fc.nat(), fc.nat(), (root, by, pick, at) => {
      const before = modelOf(root);
      const old = before.nodes[1 + pick % (before.nodes.length - 1)];
      const offset = before.starts.character[at % before.starts.character.length];
      const after = replaced(root, old.id, by);
      // A heading or a link that is left empty gets a space, which the model knows nothing of.
      fc.pre(nodesOf(after).every(({ children }) => children?.length !== 0));
      const buffer = new VirtualBuffer(root);
      const cursor = new Cursor(buffer);
      cursor.moveToOffset(offset);
      cursor.keepPlace(() => buffer.replace(buffer.nodeWithId(old.id)!, by));

      agreesWithModel(buffer, after);
      const growth = buffer.text.length - before.text.length;
      if (offset < old.start) equal(cursor.offset, offset);
      else if (offset >= old.end) equal(cursor.offset, offset + growth);
      else ok(modelOf(after).starts.character.includes(cursor.offset));
      ok(buffer.rendering.nodes.includes(cursor.object));
    }),
    300,
  );
});

Deno.test("inside a replacement, the cursor follows its node by id or else by content", () => {
  for (const ids of [true, false]) {
    const list = (...names: string[]): SceneNode => ({
      role: "list",
      id: "list",
      children: names.map((text) => ({ role: "listitem", id: ids ? text : undefined, text })),
    });
    const buffer = new VirtualBuffer({ role: "document", children: [list("milk", "honey")] });
    const cursor = new Cursor(buffer);
    cursor.moveToOffset(buffer.text.indexOf("ney"));
    cursor.keepPlace(() => buffer.replace(buffer.nodeWithId("list")!, list("tea", "jam", "honey")));
    equal(buffer.text.slice(cursor.offset), "ney");
    equal(cursor.object.text, "honey");
  }
});

Deno.test("moving in flow visits the outline depth first, and every move can be undone", () => {
  holds(fc.property(trees(), (root) => {
    const buffer = new VirtualBuffer(root);
    const outline = buffer.index(Outline);
    const visited = [buffer.root];
    (function visit(parent) {
      let previous;
      for (let node = outline.relative(parent, "firstChild"); node;) {
        equal(outline.relative(node, "parent"), parent);
        equal(outline.relative(node, "previous"), previous);
        equal(outline.relative(node, "previousInFlow"), visited.at(-1));
        equal(outline.relative(visited.at(-1)!, "nextInFlow"), node);
        visited.push(node);
        visit(node);
        [previous, node] = [node, outline.relative(node, "next")];
      }
    })(buffer.root);
    equal(outline.relative(visited.at(-1)!, "nextInFlow"), undefined);
    equal(outline.relative(buffer.root, "previous"), undefined);
    // No word is out of reach.
    for (const leaf of buffer.rendering.leaves.filter(({ text }) => /\p{L}/u.test(text))) {
      ok(outline.isSpokenWhole(outline.stopOf(leaf)));
    }
  }));
});
