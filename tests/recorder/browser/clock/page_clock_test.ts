import { deepEqual, equal, notEqual, ok } from "node:assert/strict";
import { PageClock } from "../../../../recorder/browser/clock/page_clock.ts";
import { PageFrames } from "../../../../recorder/browser/page_frames.ts";
import { NO_BROWSER, testBrowser, testServer } from "../../../support/browser.ts";

Deno.test("a page's stepped clock", { ignore: NO_BROWSER }, async (t) => {
  await using browser = await testBrowser();
  await using server = testServer({
    "/": "<script>loaded = [new Date().toISOString(), performance.now(), Math.random()]</script>",
  });

  await t.step("runs timers, frames and promises in order, and only when moved", async () => {
    await using page = await browser.page();
    await using frames = await PageFrames.attach(page);
    await using clock = await PageClock.install(frames);
    await page.evaluate(`log = []; start = performance.now();
      note = (what) => log.push(what + " " + (performance.now() - start));
      setTimeout(() => Promise.resolve().then(() => note("promise")), 30);
      setTimeout(note, 30, "timer");
      clearTimeout(setTimeout(note, 5, "cleared"));
      setInterval(() => note("tick"), 25);
      requestAnimationFrame(() => note("frame"))`);
    equal(await clock.nextDueMs(), 16);
    deepEqual(await page.evaluate("log"), []);
    await clock.advanceTo(50);
    deepEqual(await page.evaluate("log"), [
      "frame 16",
      "tick 25",
      "promise 30",
      "timer 30",
      "tick 50",
    ]);
  });

  await t.step("lets time pass through a chain of timers with no delay", async () => {
    await using page = await browser.page();
    await using frames = await PageFrames.attach(page);
    await using clock = await PageClock.install(frames);
    await page.evaluate("count = 0; (function again() { count++; setTimeout(again) })()");
    await clock.advanceTo(40);
    equal(await page.evaluate("count"), 17);
  });

  await t.step("gives each new document the date, and the same random numbers", async () => {
    await using page = await browser.page();
    await using frames = await PageFrames.attach(page);
    await using clock = await PageClock.install(frames);
    await page.goto(server.url("/"));
    const [date, now, random] = await page.evaluate("loaded");
    deepEqual([date, now], ["2026-01-01T12:00:00.000Z", 0]);
    await clock.advanceTo(2000);
    await page.goto(server.url("/", "localhost"));
    deepEqual(await page.evaluate("loaded"), ["2026-01-01T12:00:02.000Z", 0, random]);
  });

  await t.step("moves a transition with it", async () => {
    await using page = await browser.page({ html: "<p style='transition: 1s linear; width: 0'>" });
    await using frames = await PageFrames.attach(page);
    await using clock = await PageClock.install(frames);
    await page.evaluate("p = document.querySelector('p'); p.offsetWidth; p.style.width = '100px'");
    await clock.advanceTo(250);
    equal(await page.evaluate("p.offsetWidth"), 25);
  });

  await t.step("hands the page back with its timers running", async () => {
    await using page = await browser.page();
    await page.evaluate("real = [setTimeout, Date, Date.now, Math.random]; 0");
    {
      await using frames = await PageFrames.attach(page);
      await using _clock = await PageClock.install(frames);
      await page.evaluate(`kept = setTimeout; ticks = 0; setInterval(() => ticks++, 10);
        late = setTimeout(() => ticks = NaN, 1e6)`);
    }
    await page.waitForFunction("ticks > 2");
    await page.evaluate("clearTimeout(late); new Promise((done) => kept(done, 1))");
    ok(
      await page.evaluate(
        "[setTimeout, Date, Date.now, Math.random].every((f, i) => f === real[i])",
      ),
    );
    await page.goto(server.url("/"));
    notEqual((await page.evaluate("loaded"))[0].slice(0, 19), "2026-01-01T12:00:00");
  });
});
