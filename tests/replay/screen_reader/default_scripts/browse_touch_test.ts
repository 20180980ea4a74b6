import { deepEqual, equal } from "node:assert/strict";
import { replayed } from "../../../support/replay.ts";
import { focusOn, heard, sceneOf, times, traceOf } from "../scenes.ts";

const TODAY = { nvda: "2026.2" } as const;

const PAGE = sceneOf(
  { role: "link", name: "Skip" },
  { role: "heading", name: "Teas" },
  { role: "link", name: "Assam" },
  { role: "key", name: "Q", rect: [0, 0, 50, 50] },
);

Deno.test("flicks down and up turn the ring of types", () => {
  deepEqual(heard(PAGE, `${times(6, "ts:flickdown")} ts:flickup`, TODAY), [
    ...["headings", "tables", "links", "form fields", "lists", "default", "lists"],
  ]);
});

Deno.test("flicks across move among the chosen type, and do not wrap", () => {
  const steps = "ts:flickright ts:flickdown ts:flickright ts:flickright ts:flickup ts:flickleft";
  deepEqual(heard(PAGE, steps, TODAY), [
    ...["Skip, link", "headings", "Teas, heading", "no next heading", "default", "Skip, link"],
  ]);
});

Deno.test("each document remembers its own type", () => {
  const children = ["a", "b"].map((id) => ({ role: "document", id, name: id }));
  const scene = { ...PAGE, root: { role: "window", children } };
  const steps = ["a", "b", "a"].flatMap((id) => [focusOn(id), "ts:flickdown"]);
  deepEqual(heard(scene, steps, TODAY).filter((text) => !text.includes("document")), [
    ...["headings", "headings", "tables"],
  ]);
});

Deno.test("today's NVDA types by touch only when asked, and then says nothing of it", () => {
  const lift = "ts:hoverup@9,9";
  const presses = (options: object) =>
    replayed("action", traceOf(lift), { scene: PAGE, ...options }).length;
  deepEqual([{}, { touchTyping: false }, TODAY, { ...TODAY, touchTyping: true }].map(presses), [
    ...[1, 0, 0, 1],
  ]);
  equal(heard(PAGE, lift, { ...TODAY, touchTyping: true }).at(-1), "Q, key");
});
