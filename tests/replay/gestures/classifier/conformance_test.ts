import { deepEqual, equal } from "node:assert/strict";
import { jsonLines } from "../../../support/cli.ts";
import { readAll } from "../../../support/read.ts";
import { gestureIds, replayEvents } from "../../../support/replay.ts";
import { NO_SHARED, recordings, sharedPath } from "../../../support/shared.ts";

Deno.test("every conformance case gives NVDA's times, identifiers and positions", {
  ignore: NO_SHARED,
}, () => {
  const cases = jsonLines(Deno.readTextFileSync(sharedPath("conformance/classifier.jsonl")));
  equal(cases.length >= 235, true);
  for (const { name, samples, gestures } of cases) {
    const events = samples.map(([t, phase, id, x, y]) => ({ t, type: "touch", phase, id, x, y }));
    const found = replayEvents(events).filter(({ type }) => type === "gesture");
    deepEqual({ [name]: found.map(({ t, id, x, y }) => [t, id, x, y]) }, { [name]: gestures });
  }
});

Deno.test("every real recording gives NVDA's gestures", { ignore: NO_SHARED }, async () => {
  for (const { name, path, options, gestures } of recordings().filter((each) => each.gestures)) {
    const { events } = await readAll(path, options);
    deepEqual({ [name]: gestureIds(events) }, { [name]: gestures });
  }
});
