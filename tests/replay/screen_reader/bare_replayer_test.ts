import { deepEqual, ok } from "node:assert/strict";
import { dirname, join } from "node:path";
import { createReplayer } from "../../../replay/bare_replayer.ts";
import { ORDER, traceOf } from "./scenes.ts";

Deno.test("a replayer without a scene loads none of the code of scenes", () => {
  const loaded = new Set(["replay/bare_replayer.ts"]);
  for (const file of loaded) {
    const imports = Deno.readTextFileSync(file).matchAll(/^import (?!type )[^;]*"(\.[^"]+)";/gm);
    for (const [, path] of imports) loaded.add(join(dirname(file), path));
  }
  ok(loaded.has(join("replay", "commands", "global_bindings.ts")));
  deepEqual([...loaded].filter((file) => file.includes("scene")), []);
});

Deno.test("the code of scenes is loaded for a replayer that has one", async () => {
  const replayer = await createReplayer({ scene: ORDER });
  const events = traceOf("kb:b").flatMap((event) => replayer.push(event));
  ok(events.some((event) => event.type === "speech" && event.text === "Pay, button"));
});
