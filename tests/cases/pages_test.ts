import { ok } from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { pageListener } from "../replay/live_page/listener.ts";
import { NO_BROWSER } from "../support/browser.ts";
import cases from "./pages/cases.json" with { type: "json" };

Deno.test("a live page says what it should, in order, and nothing that it should not", {
  ignore: NO_BROWSER,
}, async (t) => {
  await using listener = await pageListener();
  for (const { page, gestures, says, never } of cases) {
    await t.step(`${page}: ${gestures.join(" ")}`, async () => {
      const path = fileURLToPath(new URL(`pages/${page}`, import.meta.url));
      const heard = (await listener.hear(path, gestures.join(" "))).join("\n").toLowerCase();
      let from = 0;
      for (const words of says) {
        const at = heard.indexOf(words, from);
        ok(at >= 0, `"${words}" is missing from:\n${heard}`);
        from = at + words.length;
      }
      for (const words of never) ok(!heard.includes(words), `"${words}" is in:\n${heard}`);
    });
  }
});
