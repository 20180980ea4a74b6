import { deepEqual, equal, ok, throws } from "node:assert/strict";
import { BufferRange } from "../../../replay/screen_reader/text/buffer_range.ts";
import * as fc from "fast-check";
import type { SceneNode } from "../../../recorder/scene/schema.ts";
import { VirtualBuffer } from "../../../replay/screen_reader/buffer/virtual_buffer.ts";
import { TextGeometry } from "../../../replay/screen_reader/text/text_geometry.ts";
import type { TextUnit } from "../../../replay/dispatch/plugins/text_range.ts";
import { holds } from "../../support/property.ts";
import { modelOf, nodesOf, pieceAt, texts, trees } from "./model.ts";
import { type Child, paragraph } from "./scenes.ts";

function storyOf(root: SceneNode) {
  const buffer = new VirtualBuffer(root);
  return new BufferRange(buffer, buffer.root);
}

function cut(unit: TextUnit, ...children: Child[]) {
  return Array.from(storyOf({ role: "document", children }).split(unit), ({ text }) => text);
}

/** Each leaf gets a box of its own, on the row of the last or on the next. */
function laidOut(root: SceneNode, drops: boolean[]) {
  let [x, y] = [0, 0];
  nodesOf(root).filter(({ text }) => text).forEach((leaf, index) => {
    [x, y] = drops[index % drops.length] ? [0, y + 20] : [x + 100, y];
    leaf.rect = [x, y, 100, 20];
  });
  return root;
}

const drops = fc.array(fc.boolean(), { minLength: 1 });

function actions(units: TextUnit[]) {
  const unit = fc.constantFrom(...units);
  const end = fc.constantFrom("start", "end");
  const pair = fc.constantFrom("startToStart", "startToEnd", "endToStart", "endToEnd");
  const count = fc.integer({ min: -4, max: 6 });
  return fc.array(
    fc.oneof(
      fc.record({
        do: fc.constant("move"),
        unit,
        count,
        endpoint: fc.option(end, { nil: undefined, freq: 2 }),
      }),
      fc.record({ do: fc.constant("expand"), unit }),
      fc.record({ do: fc.constant("collapse"), end }),
      fc.record({ do: fc.constant("set"), pair }),
      fc.record({ do: fc.constant("swap") }),
    ),
    { maxLength: 30, size: "max" },
  );
}

for (
  const [title, pieces, units] of [
    ["accents, emoji and other scripts", undefined, ["character", "paragraph", "story"]],
    ["words", ["a", "tea", " ", "  ", "\n"], ["character", "word", "paragraph"]],
  ] as [string, string[] | undefined, TextUnit[]][]
) {
  Deno.test(`ranges over ${title} move, expand, collapse and compare as offsets in a string do`, () => {
    holds(fc.property(trees({ pieces }), actions(units), (root, steps) => {
      const { text, starts: all } = modelOf(root);
      const ranges = [storyOf(root)];
      ranges.push(ranges[0].copy());
      const models = ranges.map(() => ({ start: 0, end: text.length }));
      function place(endpoint: string, offset: number) {
        const { start, end } = models[0];
        models[0] = endpoint === "start"
          ? { start: offset, end: Math.max(end, offset) }
          : { start: Math.min(start, offset), end: offset };
      }
      for (const step of steps) {
        const [range, other] = ranges;
        const [model] = models;
        const starts = "unit" in step ? all[step.unit as keyof typeof all] : [];
        if (step.do === "move") {
          const { unit, count, endpoint } = step;
          const from = model[endpoint ?? "start"];
          const stops = endpoint === "end" ? [...starts, text.length] : starts;
          const passed = count > 0
            ? stops.filter((at) => at > from).slice(0, count)
            : stops.filter((at) => at < from).reverse().slice(0, -count);
          equal(range.move(unit, count, { endpoint }), Math.sign(count) * passed.length + 0);
          const to = passed.at(-1) ?? from;
          if (endpoint) place(endpoint, to);
          else models[0] = { start: to, end: to };
        } else if (step.do === "expand") {
          range.expand(step.unit);
          models[0] = pieceAt(starts, model.start, text.length);
        } else if (step.do === "collapse") {
          range.collapse(step.end);
          models[0] = { start: model[step.end], end: model[step.end] };
        } else if (step.do === "set") {
          const [own, others] = step.pair.toLowerCase().split("to") as ("start" | "end")[];
          equal(
            range.compareEndpoints(other, step.pair),
            Math.sign(model[own] - models[1][others]),
          );
          range.setEndpoint(other, step.pair);
          place(own, models[1][others]);
        } else for (const list of [ranges, models]) list.reverse();

        for (const each of [ranges[0], ranges[0].bookmark()()]) {
          deepEqual({ start: each.start, end: each.end }, models[0]);
          equal(each.text, text.slice(models[0].start, models[0].end));
        }
      }
    }));
  });
}

Deno.test("words and lines are made of whole characters, and never cross a block", () => {
  holds(fc.property(trees(), drops, fc.constantFrom("word", "line"), (root, rows, unit) => {
    const { text, starts } = modelOf(root);
    const pieces = [...storyOf(laidOut(root, rows)).split(unit)];
    equal(pieces.map((piece) => piece.text).join(""), text);
    ok(pieces.every(({ start }) => starts.character.includes(start)));
    ok(starts.paragraph.every((at) => pieces.some(({ start }) => start === at)));
  }));
});

Deno.test("a line starts at each block, and wherever the boxes drop a row", () => {
  holds(fc.property(trees({ pieces: ["a", " ", "你", "\n"] }), drops, (root, rows) => {
    const { nodes, starts } = modelOf(laidOut(root, rows));
    const dropped = nodes.filter(({ node }) => node.rect?.[0] === 0).map(({ start }) => start);
    deepEqual(
      Array.from(storyOf(root).split("line"), ({ start }) => start),
      [...new Set([...starts.paragraph, ...dropped])].sort((a, b) => a - b),
    );
  }));
});

Deno.test("the point of a character leads back to it", () => {
  const pieces = ["a", " ", "\n", "e\u0301", "👍🏽", "مرحبا"];
  holds(fc.property(trees({ pieces }), drops, (root, rows) => {
    const buffer = new VirtualBuffer(laidOut(root, rows));
    for (const { start, point } of new BufferRange(buffer, buffer.root).split("character")) {
      equal(buffer.index(TextGeometry).offsetAt(point!, buffer.root), start);
    }
  }));
});

Deno.test("Arabic starts at the right of its box", () => {
  const xOfFirst = (text: string) =>
    storyOf({ role: "text", text, rect: [0, 0, 100, 20] }).point?.x;
  deepEqual([xOfFirst("hello"), xOfFirst("مرحبا")], [10, 90]);
});

Deno.test("find meets the matches of a plain search that split no character or paragraph", () => {
  const pieces = ["a", "A", ".", "e", "\u0301", "👍", "🏽"];
  const needles = texts(pieces).map((text) => [...text].slice(0, 2).join(""));
  const cases = fc.tuple(trees({ pieces }), needles, fc.nat(), fc.boolean(), fc.boolean());
  holds(
    fc.property(cases, ([root, needle, pick, backward, caseSensitive]) => {
      const { text, starts } = modelOf(root);
      const fold = (words: string) => caseSensitive ? words : words.toLowerCase();
      const places = starts.character.filter((at) =>
        fold(text).startsWith(fold(needle), at) &&
        [...starts.character, text.length].includes(at + needle.length) &&
        pieceAt(starts.paragraph, at, text.length).end >= at + needle.length
      );
      const range = storyOf(root);
      range.move("character", pick % starts.character.length);
      const from = range.start;
      const wanted = backward
        ? places.findLast((at) => at < from)
        : places.find((at) => at >= from);
      equal(range.find(needle, { backward, caseSensitive }), wanted !== undefined);
      deepEqual(
        [range.start, range.end],
        wanted === undefined ? [from, from] : [wanted, wanted + needle.length],
      );
    }),
    300,
  );
});

Deno.test("a character is a whole grapheme, even across two nodes", () => {
  deepEqual(cut("character", "e", "\u0301👩‍👩‍👧🇳🇿한"), ["e\u0301", "👩‍👩‍👧", "🇳🇿", "한"]);
});

Deno.test("Chinese and Arabic have words, and punctuation stays with its word", () => {
  deepEqual(cut("word", "我们喜欢北京。谢谢"), ["我们", "喜欢", "北京。", "谢谢"]);
  deepEqual(cut("word", "مرحبا، يا عالم"), ["مرحبا، ", "يا ", "عالم"]);
  deepEqual(cut("word", "(Don't) pay $4.50 - 👍👍"), [
    "(Don't) ",
    "pay ",
    "$4.50 ",
    "- ",
    "👍",
    "👍",
  ]);
});

Deno.test("a word crosses emphasis but not a control", () => {
  deepEqual(cut("word", "un", { role: "strong", text: "real" }), ["unreal"]);
  const buttons = ["OK", "Cancel"].map((name) => ({ role: "button", name }));
  deepEqual(cut("word", ...buttons, ". Done"), ["OK", "Cancel. ", "Done"]);
});

Deno.test("text with no layout wraps between words at 100 characters", () => {
  deepEqual(cut("line", "ninechars ".repeat(25)).map(({ length }) => length), [100, 100, 50]);
});

Deno.test("a bookmark keeps its text when the scene changes, and a range its offsets", () => {
  const buffer = new VirtualBuffer({
    role: "document",
    children: [{ ...paragraph("Short"), id: "top" }, paragraph("green tea")],
  });
  const range = new BufferRange(buffer, { start: 0, end: 0 });
  ok(range.find("TEA"));
  const bookmark = range.bookmark();
  buffer.replace(buffer.nodeWithId("top")!, paragraph("Much longer than before"));
  deepEqual([bookmark().text, range.text], ["tea", " th"]);
});

Deno.test("a range over nothing goes nowhere, and a mistyped unit is named", () => {
  const range = storyOf({ role: "document" });
  deepEqual([range.move("word", 1), range.move("line", -1), range.expand("word").text], [0, 0, ""]);
  throws(() => range.expand("wrod" as TextUnit), /unknown unit "wrod"; did you mean word\?/);
});
