import { ok } from "node:assert/strict";
import { HeapKeeper } from "../../../cli/report/heap_keeper.ts";

Deno.test("old garbage is collected once the heap has grown, which needs V8's own collector", async () => {
  const heap = new HeapKeeper();
  // Too large for the young generation, so that only a full collection frees it.
  const garbage = new WeakRef(Array.from({ length: 1e7 }, () => 0.5));
  await new Promise((resolve) => setTimeout(resolve));
  for (let step = 0; step < 2000; step++) heap.step();
  ok(garbage.deref() === undefined);
});
