import { deepEqual } from "node:assert/strict";
import { messageOf } from "../../../recorder/base/error.ts";

Deno.test("whatever a plugin throws has a message", () => {
  deepEqual([new Error("a"), "b", { code: 3 }, null, Object.create(null)].map(messageOf), [
    "a",
    "b",
    "{ code: 3 }",
    "null",
    "[Object: null prototype] {}",
  ]);
});
