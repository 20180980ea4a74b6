import { deepEqual, ok } from "node:assert/strict";
import * as fc from "fast-check";
import { GlobalPlugin } from "../../mod.ts";
import { synth } from "../../replay/synth/synth.ts";
import { holds } from "../support/property.ts";
import { replayEvents } from "../support/replay.ts";

const WORDS = [
  ...["ts:tap", "ts:hover=90,0", "ts:hold+tap", "ts:hold+hover", "wg:zoom=2", "wg:pan=0,99"],
  ...["kb:NVDA+shift+s", "kb:NVDA+1", "kb:NVDA+numpad5", "app:a.exe", "app:b.exe", "wait:3"],
];

Deno.test("a plugin that does nothing changes nothing, though every sample is then followed", async () => {
  class Idle extends GlobalPlugin {}
  const words = fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 8 });
  const set = { multiPressMs: 1e6 };
  let repeats = 0;
  await holds(
    fc.property(words, words, (touches, others) => {
      // The keys and applications of the second list come in the middle of the first one's touches.
      const between = synth(others).events.filter(({ type }) => type !== "touch")
        .map((event) => ({ ...event, t: event.t / 4 }));
      const events = [...synth(touches).events, ...between].sort((a, b) => a.t - b.t);
      const alone = replayEvents(events, { set });
      repeats += alone.filter(({ repeat }) => repeat > 0).length;
      deepEqual(alone, replayEvents(events, { set, plugins: [Idle] }));
    }),
    300,
  );
  ok(repeats > 0);
});
