import { deepEqual } from "node:assert/strict";
import { wordsOfRegion } from "../../../../replay/screen_reader/changes/regions.ts";

/** A line that starts with a star has just been written. */
function change(before: string[], after: string[], traits = {}) {
  const lines = after.map((line) => ({
    text: line.replace("*", ""),
    fresh: line.split("*")[1] ?? "",
  }));
  const { added, removed } = wordsOfRegion({ role: "log", before, after: lines, ...traits });
  return [...added, ...removed.map((text) => `-${text}`)];
}

Deno.test("a log that is drawn again says only what it has gained", () => {
  deepEqual(change(["a", "b"], ["*a", "*b", "*b"]), ["b"]);
  deepEqual(change(["a", "b"], ["*a", "*b"]), []);
  deepEqual(change(["a", "b"], ["*b"]), []);
});

Deno.test("a log that rolls on with the same entry says it, and one that is one text says its end", () => {
  deepEqual(change(["ok", "ok"], ["ok", "*ok"]), ["ok"]);
  deepEqual(change(["Ann joined."], ["*Ann joined. Bob joined."]), ["Bob joined."]);
});

Deno.test("removals are said only where they are relevant", () => {
  deepEqual(change(["a"], ["*b"], { relevant: "all" }), ["b", "-a"]);
  deepEqual(change(["a"], ["*b"], { relevant: "removals" }), ["-a"]);
});

Deno.test("a status is said whole unless it is told not to be, and is silent when cleared", () => {
  deepEqual(change(["Pears: 1"], ["Pears: *2"], { role: "status" }), ["Pears: 2"]);
  deepEqual(change(["Pears: 1"], ["Pears: *2"], { role: "status", atomic: "false" }), ["2"]);
  deepEqual(change(["Saved"], [], { role: "status" }), []);
});
