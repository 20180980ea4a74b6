import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { replay } from "../../../replay/replay.ts";
import { NO_BROWSER, testServer } from "../../support/browser.ts";
import { addressOf, pageListener, speechIn, traceOf } from "./listener.ts";

const STATUS = "<p id=s role=status></p>";
const button = (code: string) => `<button onclick="${code}">Go</button>${STATUS}`;
const later = (text: string) => () =>
  new Promise<Response>((resolve) =>
    setTimeout(resolve, 400, new Response(text, { headers: { "cache-control": "no-store" } }))
  );

Deno.test("a live page", { ignore: NO_BROWSER }, async (t) => {
  const never = Promise.withResolvers<Response>();
  await using server = testServer({
    "/save": button(
      "s.textContent = 'Saving'; fetch('unread').then(() => fetch('slow')).then((r) => r.text()).then((text) => s.textContent = text)",
    ),
    "/unread": later("A body that is never read"),
    "/slow": later("Saved"),
    "/poll": button("fetch('never?token=1'); s.textContent = 'Asked'"),
    "/hang": button("const r = new XMLHttpRequest(); r.open('GET', 'never', false); r.send()"),
    "/loop": button("(function again() { fetch('slow').then((r) => { r.text(); again() }) })()"),
    "/never": () => never.promise,
    "/first":
      "<title>First</title><a href=#main>Skip</a><p>Menu</p><h1 id=main>Main</h1><a href=second>Next</a>",
    "/second": "<title>Second</title><h1>Arrived</h1><p>End</p>",
    "/opener": `<title>Shop</title>${button("window.open('pop')")}`,
    "/pop":
      `<title>Sign in</title><button onclick="opener.s.textContent = 'Welcome'; window.close()">Allow</button>`,
    "/framed": () =>
      new Response(
        `<iframe title=Near src=inner></iframe><iframe title=Far src="${
          server.url("/inner", "localhost")
        }"></iframe>`,
        { headers: { "content-type": "text/html" } },
      ),
    "/inner": `${
      button("setTimeout(() => s.textContent = location.hostname, 200)")
    }<input aria-label=Card>`,
  });
  using _release = { [Symbol.dispose]: () => never.resolve(new Response()) };
  await using listener = await pageListener();
  const { run, hear, browser } = listener;

  await t.step("has the trace's time, a fixed date and the same random numbers", async () => {
    const { events } = await run(
      button(
        "setTimeout(() => s.textContent = new Date().toISOString() + ' ' + Math.random(), 400); setTimeout(() => s.textContent = 'Too late', 1001)",
      ),
      "b enter",
    );
    const pressed = events.find(({ type }) => type === "action")!;
    const date = new Date(Date.UTC(2026, 0, 1, 12) + pressed.t + 400).toISOString();
    deepEqual(events.at(-1), {
      t: pressed.t + 400,
      type: "speech",
      text: `${date} 0.6270739405881613`,
    });
  });

  await t.step(
    "that ticks for ever is heard up to the end, and its animations are finished",
    async () => {
      const page =
        `<style>@keyframes turn { to { rotate: 1turn } } b { animation: turn 1s infinite }</style><b>Wait</b>
      <i id=i style="transition: 9s" ontransitionend="let n = 0; setInterval(() => s.textContent = ++n, 400)">x</i>
      ${button("i.style.opacity = 0")}`;
      deepEqual(await hear(page, "b enter"), ["Go, button", "1", "2"]);
    },
  );

  await t.step("is waited for until it shows something, or what it was asked to", async () => {
    const late =
      "<body><script>setTimeout(() => document.body.innerHTML += '<h1>Late</h1>', 900)</script>";
    deepEqual(await hear(late, "h"), ["Late, heading, level 1"]);
    deepEqual(await hear(`<p>Loading${late}`, "h", { waitFor: "h1" }), ["Late, heading, level 1"]);
  });

  await t.step("is given time for its requests", async () => {
    const { speech, warnings } = await run(server.url("/save"), "b enter");
    deepEqual([speech, warnings], [["Go, button", "Saving", "Saved"], []]);
  });

  await t.step("follows a link within itself, and says a new document from its top", async () => {
    deepEqual(await hear(server.url("/first"), "k enter k enter >"), [
      "Skip, link",
      "Main, heading, level 1",
      "Next, link",
      "Second, document",
      "Arrived, heading, level 1",
    ]);
  });

  await t.step("is left for its pop-up until that closes", async () => {
    deepEqual((await hear(server.url("/opener"), "b enter b enter")).slice(1), [
      "Sign in, document",
      "Allow, button",
      "Shop, document",
      "Go, button",
      "Welcome",
    ]);
  });

  await t.step("is worked inside its frames, also one from another site", async () => {
    const speech = await hear(server.url("/framed"), "b enter b enter tab 4");
    deepEqual(speech.filter((text) => !/document|mode/.test(text)), [
      "Go, button",
      "127.0.0.1",
      "Go, button",
      "localhost",
      "Card, edit, blank",
      "4",
    ]);
  });

  await t.step("has what it throws named", async () => {
    deepEqual((await run(button("nope()"), "b enter enter")).warnings, [
      "the page threw ReferenceError: nope is not defined",
    ]);
  });

  await t.step(
    "that was lent is handed back running, with nothing changed by the reading",
    async () => {
      await using page = await browser.newPage();
      await page.setContent(`<input type=password value=secret>
      ${
        button(
          "setTimeout(() => s.textContent = 'Soon', 300); setTimeout(() => document.title = 'Later', 1100)",
        )
      }`);
      const markup = await page.content();
      await replay(traceOf("> > <"), { page });
      equal(await page.content(), markup);
      deepEqual(speechIn(await replay(traceOf("b enter"), { page })), ["Go, button", "Soon"]);
      await page.waitForFunction("document.title === 'Later'");
      equal(await page.inputValue("input"), "secret");
      ok(Math.abs(await page.evaluate<number>("Date.now()") - Date.now()) < 60_000);
    },
  );

  await t.step("that crashes is named", async () => {
    await using page = await browser.newPage();
    await page.goto(server.url("/poll"));
    const session = await page.context().newCDPSession(page);
    page.on("request", () => session.send("Page.crash").catch(() => {}));
    await rejects(replay(traceOf("b enter"), { page }), { message: "the page crashed" });
  });

  // Each of these lasts until its limit, which is long enough for a busy machine to load the page.
  await t.step(
    "that hangs, never settles or never gets its answer is named, and closed",
    async () => {
      const limit = { timeoutMs: 15_000 };
      const [{ speech, warnings }] = await Promise.all([
        run(server.url("/poll"), "b enter enter", limit),
        rejects(hear(server.url("/hang"), "b enter", limit), {
          message: "the page did not answer for 15 s",
        }),
        rejects(hear(server.url("/loop"), "b enter", limit), {
          message: "the page never settled: it was still making requests after 15 s",
        }),
      ]);
      deepEqual(speech, ["Go, button", "Asked", "Asked"]);
      match(
        warnings.join(),
        /^http:\S+\/never had not answered within the limit of 5 s[^,]*,[^,]*$/,
      );
      deepEqual(browser.contexts(), []);
    },
  );
});

Deno.test("options that cannot go with a page are refused before a browser starts", async () => {
  const page = addressOf("<p>Hi");
  const scene = { format: "touchtrace-scene", version: 1, root: { role: "document" } };
  for (
    const [options, message] of [
      [{ page, scene }, /either a page or a scene/],
      [{ page, timeoutMs: 0 }, /timeoutMs is 0/],
      [{ page: {} }, /expected a path, a URL or a Playwright page/],
      [{ page: { context() {} }, viewport: { width: 1, height: 1 } }, /viewport is for an address/],
      [{ page: "absent.html" }, /absent\.html: cannot read/],
    ]
  ) await rejects(replay(traceOf(">"), options), { name: "TouchtraceError", message });
});
