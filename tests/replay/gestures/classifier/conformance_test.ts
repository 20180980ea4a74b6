import { deepEqual, equal } from "node:assert/strict";
import { createHeader } from "../../../../recorder/trace/header.ts";
import { normalizeIdentifier } from "../../../../replay/gestures/identifiers/identifier.ts";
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

Deno.test("every case of NVDA 2026.3 does too, with edge gestures on and off", {
  ignore: NO_SHARED,
}, () => {
  const cases = jsonLines(Deno.readTextFileSync(sharedPath("conformance/classifier-2026.3.jsonl")));
  equal(cases.length >= 200, true);
  for (const { name, surface, samples, gestures } of cases) {
    const events = samples.map(([t, phase, id, x, y]) => ({ t, type: "touch", phase, id, x, y }));
    const options = { nvda: "2026.3", header: createHeader({ surface }) };
    const found = (edgeGestures) => ({
      [name]: replayEvents(events, { ...options, edgeGestures })
        .filter(({ type }) => type === "gesture").map(({ t, id, x, y }) => [t, id, x, y]),
    });
    const plain = (id) => normalizeIdentifier(id.replace(/(left|right|top|bottom)_/, ""));
    deepEqual(found(true), { [name]: gestures });
    deepEqual(found(false), { [name]: gestures.map(([t, id, x, y]) => [t, plain(id), x, y]) });
  }
});

Deno.test("every real recording gives NVDA's gestures", { ignore: NO_SHARED }, async () => {
  for (const { name, path, options, gestures } of recordings().filter((each) => each.gestures)) {
    const { events } = await readAll(path, options);
    deepEqual({ [name]: gestureIds(events) }, { [name]: gestures });
  }
});
