// Pages written from the ARIA patterns, with assertions of the kind that W3C's ARIA-AT makes.

import { deepEqual } from "node:assert/strict";
import { pageUrl } from "../../recorder/browser/open_page.ts";
import { NO_BROWSER, testBrowser } from "../support/browser.ts";
import { BY_KEY } from "./by_key.ts";
import { BY_TOUCH } from "./by_touch.ts";
import { type Assertion, take } from "./walk.ts";

Deno.test("the ARIA patterns are conveyed", { ignore: NO_BROWSER }, async (t) => {
  await using browser = await testBrowser();
  // A new page costs more than most walks do.
  const page = await browser.page();
  for (const [way, pages] of Object.entries({ key: BY_KEY, touch: BY_TOUCH })) {
    const all: Assertion[] = [];
    for (const [name, walks] of Object.entries(pages)) {
      await t.step(`${name}, by ${way}`, async () => {
        const assertions: Assertion[] = [];
        for (const walk of walks) {
          await page.goto(pageUrl(`tests/aria/pages/${name}.html`));
          await page.focus("#before");
          assertions.push(...await take(walk, page));
        }
        all.push(...assertions);
        const failures = assertions.filter(({ holds }) => !holds)
          .map(({ step, phrase, heard }) => `${step}: ${phrase}; heard ${heard.join(" | ")}`);
        deepEqual(failures, []);
      });
    }
    const places = all.filter(({ phrase }) => /^\d+ of \d+$/.test(phrase));
    const score = (some: Assertion[]) =>
      `${some.filter(({ holds }) => holds).length} of ${some.length}`;
    console.log(`by ${way}: ${score(all)}, and of those on the place in a set ${score(places)}`);
  }
});
