import { deepEqual, equal, ok, throws } from "node:assert/strict";
import * as fc from "fast-check";
import type { SceneNode } from "../../../recorder/scene/schema.ts";
import { defaultTables } from "../../../replay/nvda/defaults/default_tables.ts";
import { holds } from "../../support/property.ts";
import { replayed } from "../../support/replay.ts";
import { trees } from "./model.ts";
import {
  focusOn,
  heard,
  ORDER,
  paragraph,
  replacing,
  sceneOf,
  tableOf,
  traceOf,
} from "./scenes.ts";

const button = (name: string, id?: string): SceneNode => ({ role: "button", name, id });
const group = (...children: SceneNode[]): SceneNode => ({ role: "group", id: "box", children });
const CURRENT = "kb:NVDA+numpad5";

Deno.test("the cursor stays on its object when what is before it changes", () => {
  const scene = sceneOf(group(button("A")), button("Pay"));
  const steps = ["kb:b kb:b", replacing("box", group(button("B"), button("C"))), CURRENT];
  deepEqual(heard(scene, [...steps, "ts:flickleft"]).slice(2), ["Pay, button", "C, button"]);
});

Deno.test("a replacement takes the old id, the cursor and the focus", () => {
  const steps = ["Wait", "Paid"].map((name) => replacing("pay", { role: "button", name }));
  deepEqual(
    heard(ORDER, [focusOn("pay"), ...steps, CURRENT, "kb:NVDA+tab"]),
    ["Pay, button", "Paid, button", "Paid, button"],
  );
});

Deno.test("when its object is removed the cursor takes what is there, and the keys come back", () => {
  deepEqual(
    heard(ORDER, [focusOn("note"), replacing("note", null), CURRENT, "kb:NVDA+tab kb:t"]).slice(1),
    ["Basket, heading, level 2", "Your order, document", "Items, table, 4 rows, 3 columns"],
  );
});

Deno.test("a live region says what is new in it, once", () => {
  const done = replacing("result", { role: "status", children: [{ role: "text", text: "Paid" }] });
  deepEqual(heard(ORDER, [done, done]), ["Paid"]);
  const scene = sceneOf({ role: "log", children: ["Old", { role: "text", id: "last" }] });
  deepEqual(heard(scene, [replacing("last", "New"), replacing("last", "New")]), ["New"]);
});

Deno.test("a log that is replaced says only the entries that it has gained", () => {
  const log = (...entries: string[]) => ({
    role: "log",
    id: "chat",
    children: entries.map((text) => paragraph(text)),
  });
  const steps = [log("Hello", "Tea?"), log("Tea?", "Yes", "Yes"), log("Yes")];
  deepEqual(heard(sceneOf(log("Hello")), steps.map((node) => replacing("chat", node))), [
    "Tea?",
    "Yes, Yes",
  ]);
});

Deno.test("an atomic region is said whole", () => {
  const status = (count: string) => ({
    role: "status",
    id: "basket",
    children: [paragraph("Basket"), paragraph(count)],
  });
  deepEqual(heard(sceneOf(status("1")), replacing("basket", status("2"))), ["Basket, 2"]);
});

Deno.test("a plain element that answers clicks can be activated", () => {
  const card = { ...paragraph("Open"), states: ["clickable"] };
  deepEqual(heard(sceneOf(card), "ts:flickright ts:double_tap").at(-1), "activate");
});

Deno.test("a new subtree may bring the focus, and can be touched", () => {
  const ok = { ...button("OK"), states: ["focused"], rect: [0, 0, 50, 50] };
  const dialog = replacing("result", { role: "dialog", name: "Sure?", children: [ok] });
  deepEqual(
    heard(ORDER, ["ts:tap@30,30", dialog, "ts:tap@30,30"]),
    ["Checkout, heading, level 1", "Sure?, dialog", "OK, button", "OK, button"],
  );
});

Deno.test("a selection and the true column outlast a change", () => {
  const wide = { role: "cell", name: "wide", cell: { columnSpan: 2 } };
  const scene = sceneOf({ ...paragraph("x"), id: "top" }, tableOf(["a", "b"], [wide], ["c", "d"]));
  const grow = replacing("top", paragraph("longer"));
  const down = "kb:control+alt+downArrow";
  equal(heard(scene, [`kb:t kb:control+alt+end ${down}`, grow, down]).at(-1), "row 3, column 2, d");
  equal(
    heard(scene, ["kb:t kb:shift+downArrow", grow, "kb:NVDA+shift+upArrow"]).at(-1),
    "a selected",
  );
});

Deno.test("a change that cannot be made is a named error with its time", () => {
  let deep: SceneNode = button("end");
  for (let level = 1; level < 1000; level++) deep = { role: "group", children: [deep] };
  const table = sceneOf(
    tableOf([{ role: "cell", id: "a" }], [{ role: "cell", cell: { column: 1 } }]),
  );
  for (
    const [scene, step, message] of [
      [
        ORDER,
        replacing("pya", null),
        /event at 1000 ms: no node has the id "pya"; did you mean "pay"/,
      ],
      [ORDER, replacing("pay", button("Gift", "gift")), /duplicate id "gift"/],
      [ORDER, replacing("pay", { name: "Pay" }), /node.*field "role" is missing/],
      [ORDER, replacing("pay", undefined), /node: it is missing; expected a node/],
      [ORDER, replacing("pay", deep), /too deep/],
      [table, replacing("page", null), /root can be replaced, but not removed/],
      [table, replacing("a", { role: "cell", cell: { rowSpan: 2 } }), /overlapping cells/],
    ] as const
  ) throws(() => heard(scene, step), { name: "SceneError", message });
});

Deno.test("without a scene a change is passed over", () => {
  deepEqual(replayed("speech", traceOf([replacing("pay", null), "ts:flickright"])), []);
});

Deno.test("no default script fails, whatever the scene and however it changes", () => {
  const bound = Object.values(defaultTables(undefined))
    .flatMap(({ bindings }) => [...bindings.keys()])
    .filter((id) =>
      !/^bk:|kb:alt\+control\+nvda\+t|laptop|hover$|nvda\+s\+shift|kb:1\+nvda/.test(id)
    )
    .map((id) => id.replace(/\(\w+\)/, ""));
  const roots = fc.oneof(trees(), fc.constantFrom<SceneNode>(ORDER.root, { role: "document" }));
  const step = fc.oneof(
    { weight: 8, arbitrary: fc.constantFrom(...bound) },
    fc.tuple(fc.nat(700), fc.nat(550)).map(([x, y]) => `ts:tap@${x},${y}`),
    fc.constantFrom("n3", "pay", "note").map(focusOn),
    roots.map((root) => replacing("slot", { role: "generic", children: [root] })),
    fc.constant(replacing("slot", { role: "generic" })),
  );
  holds(fc.property(roots, fc.array(step, { maxLength: 30, size: "max" }), (root, steps) => {
    const scene = sceneOf({ role: "generic", id: "slot", children: [root] });
    deepEqual(replayed("error", traceOf(steps), { scene }), []);
  }));
  ok(bound.length > 100);
});
