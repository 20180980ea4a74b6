import { deepEqual, equal } from "node:assert/strict";
import * as fc from "fast-check";
import type { SceneNode, SceneRect } from "../../../../recorder/scene/schema.ts";
import { VirtualBuffer } from "../../../../replay/screen_reader/buffer/virtual_buffer.ts";
import { HitMap } from "../../../../replay/screen_reader/hit_map.ts";
import { fingers } from "../../../support/fingers.ts";
import { holds } from "../../../support/property.ts";
import { replayed, spoken } from "../../../support/replay.ts";
import { heard, ORDER, paragraph, sceneOf, traceOf } from "../scenes.ts";

const TWO_LINES: SceneNode = {
  role: "text",
  text: "green tea and honey",
  rect: [0, 0, 100, 40],
  lines: [{ start: 0, rect: [0, 0, 100, 20] }, { start: 10, rect: [0, 20, 90, 20] }],
};

Deno.test("a tap says the object under it each time, and the window where there is none", () => {
  deepEqual(
    heard(ORDER, "ts:tap@50,160 ts:tap@50,160 ts:tap@280,210 ts:tap@700,20 ts:tap@900,20"),
    [
      "Pay, button",
      "Pay, button",
      "terms, link",
      "Your order, document",
    ],
  );
});

Deno.test("a tap is taken from screen to client coordinates", () => {
  const client = { type: "client", x: 1000, y: 300, width: 800, height: 600 };
  deepEqual(heard(ORDER, [client, "ts:tap@1050,460 ts:tap@50,160"]), ["Pay, button"]);
});

Deno.test("a moving finger says each object and each line once, and in text mode the last word", () => {
  const scene = sceneOf(
    { role: "button", name: "Top", rect: [0, -40, 100, 40] },
    paragraph(TWO_LINES),
  );
  const drag = fingers().down(1, 5, -30).wait(300).glide({ 1: [70, 30] }, 400).lift(1);
  deepEqual(spoken(drag, { scene, mode: "text" }), [
    "Top, button",
    "green tea",
    "and honey",
    "honey",
  ]);
});

Deno.test("beside a paragraph's words the finger finds the line at that height", () => {
  const scene = sceneOf({ ...paragraph(TWO_LINES), rect: [0, 0, 500, 40] });
  deepEqual(heard(scene, "ts:tap@400,30"), ["and honey"]);
});

Deno.test("a field of several lines is named, and then read by the line", () => {
  const scene = sceneOf({ role: "textbox", name: "Note", value: "one\ntwo", rect: [0, 0, 99, 40] });
  deepEqual(heard(scene, "ts:tap@9,30 ts:tap@9,5"), ["Note, edit, one two", "two", "one"]);
});

Deno.test("a row does not hide a merged cell, nor a wrapped link the words beside it", () => {
  const row = (top: number, cell: SceneNode): SceneNode => ({
    role: "row",
    rect: [0, top, 200, 50],
    children: [cell],
  });
  const table = {
    role: "table",
    children: [
      row(0, { role: "cell", name: "tall", cell: { rowSpan: 2 }, rect: [0, 0, 100, 100] }),
      row(50, { role: "cell", name: "low", rect: [100, 50, 100, 50] }),
    ],
  };
  deepEqual(heard(sceneOf(table), "ts:tap@50,75"), ["tall, cell, row 1 through 2, column 1"]);
  const link: SceneNode = {
    role: "link",
    rect: [0, 0, 200, 40],
    children: [{ role: "text", text: "a ", rect: [150, 0, 50, 20] }, {
      role: "text",
      text: "b",
      rect: [0, 20, 50, 20],
    }],
  };
  const scene = sceneOf(paragraph({ role: "text", text: "See ", rect: [0, 0, 150, 20] }, link));
  deepEqual(heard(scene, "ts:tap@10,10 ts:tap@10,30"), ["See", "a b, link"]);
});

Deno.test("the hit map finds the last box that covers a point, whatever their sizes", () => {
  const place = fc.integer({ min: -300, max: 300 });
  const size = fc.oneof(fc.nat(40), fc.nat(700), fc.constant(1e300));
  const rects = fc.array(fc.tuple(place, place, size, size), { maxLength: 40, size: "max" });
  holds(fc.property(rects, place, place, (all: SceneRect[], x, y) => {
    const children = all.map((rect, index) => ({ role: "button", id: `${index}`, rect }));
    const buffer = new VirtualBuffer({ role: "document", children });
    const top = children.findLast(({ rect: [left, top, width, height] }) =>
      x >= left && x < left + width && y >= top && y < top + height
    );
    equal(buffer.index(HitMap).at({ x, y }, buffer.root)?.node.id, top?.id);
  }));
});

Deno.test("tap and hold right-clicks in the middle of the navigator object", () => {
  const [{ t: _, ...action }] = replayed("action", traceOf("kb:b ts:tapandhold"), { scene: ORDER });
  deepEqual(action, {
    type: "action",
    action: "rightClick",
    role: "button",
    name: "Pay",
    node: "pay",
    clientX: 80,
    clientY: 160,
  });
});

Deno.test("lifting the finger presses an on-screen key, and nothing else", () => {
  const scene = sceneOf(
    { role: "key", name: "q", rect: [0, 0, 50, 50] },
    { role: "button", name: "Go", rect: [50, 0, 50, 50] },
  );
  const actions = replayed("action", traceOf("ts:hoverup@20,20 ts:hoverup@70,20"), { scene });
  deepEqual(actions.map(({ name }) => name), ["q"]);
});
