import { deepEqual, equal, match, ok } from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { systemRunSchema } from "../../replay/inject/system_run.ts";
import { fingers } from "../support/fingers.ts";
import { withDigitizer } from "./digitizer.ts";
import { wineTest } from "./rig.ts";

/** The frames that the digitizer accepted, each contact as its phase, slot, x and y. */
function framesOf(run: ReturnType<typeof withDigitizer>) {
  return run.log("injected").map((line) => {
    const [timeMs, ...contacts] = line.split(" ");
    return { timeMs: Number(timeMs), text: contacts.join(" ").replaceAll(",0,0,0", "") };
  });
}

wineTest("inject keeps Windows' rules, whatever the trace does", async (wine, t) => {
  await t.step("an untidy trace is made legal, with its timing", async () => {
    const trace = fingers().wait(5000)
      .add({
        type: "touch",
        phase: "down",
        id: 900,
        x: 100.7,
        y: 100,
        pressure: 0.5,
        width: 20,
        height: 10,
      })
      .wait(10).moveTo(900, 110, 100).moveTo(-3, 5000, -9)
      .wait(1200).add({ type: "touch", phase: "up", id: 900, x: 120, y: 100 })
      .wait(10).down(-3, 300, 300).wait(10).lift(44);
    wine.files.write("untidy.jsonl", trace.text());
    const run = withDigitizer(wine, ["inject", "untidy.jsonl", "--speed", "2", "--json"]);
    const { code, stdout } = await run.finished();
    const frames = framesOf(run);
    const texts = [...new Set(frames.map(({ text }) => text))];
    equal(code, 0);
    deepEqual(texts.filter((text) => text !== "m,0,110,100 m,1,1279,0" && /[duc]|120/.test(text)), [
      "d,0,100,100,512,20,10",
      "m,0,110,100 d,1,1279,0",
      "m,0,120,100 m,1,1279,0",
      "u,0,120,100 m,1,1279,0",
      "c,1,1279,0",
      "d,0,300,300",
      "c,0,300,300",
    ]);
    ok(texts.includes("m,0,110,100 m,1,1279,0"), "still fingers are kept alive");
    equal(run.log("timer period honoured").length, 1);
    const { durationMs, latestMs, ...counts } = systemRunSchema.parse(JSON.parse(stdout));
    deepEqual(counts, {
      contacts: 3,
      samples: 6,
      frames: 6,
      scale: 1,
      clamped: 1,
      unfinished: 1,
      interrupted: false,
    });
    // A busy machine makes a frame late, and the run says by how much; none is ever early.
    const liftMs = frames.find(({ text }) => text.startsWith("u"))!.timeMs - frames[0].timeMs;
    ok(Math.abs(liftMs - 605) <= latestMs + 5, `the lift came after ${liftMs} ms`);
    ok(durationMs >= 610 && durationMs <= 611 + latestMs);
  });

  await t.step("Ctrl+C, or a bad line, leaves no finger down", async () => {
    wine.files.write(
      "hold.jsonl",
      fingers().down(1, 50, 50).wait(10).tap(90, 90, 2).wait(600_000).lift(1).text(),
    );
    const held = withDigitizer(wine, ["inject", "hold.jsonl"]);
    await held.program.until(
      "the tap was over",
      () => framesOf(held).some(({ text }) => text.includes("u,")),
    );
    held.program.kill("SIGINT");
    equal((await held.finished()).code, 1);
    equal(framesOf(held).at(-1)!.text, "c,0,50,50");
    wine.files.write(
      "bad.jsonl",
      `${fingers().down(1, 50, 50).wait(10).down(2, 60, 60).text()}{"t":"x","type":"dropped"}\n`,
    );
    const bad = withDigitizer(wine, ["inject", "bad.jsonl"]);
    match((await bad.finished()).stderr, /bad\.jsonl:4/);
    equal(framesOf(bad).at(-1)!.text, "c,0,50,50");
  });

  await t.step("a finger stays down while a pipe keeps the rest waiting", async () => {
    const expiryMs = 2500;
    const lines = fingers().down(1, 50, 50).wait(10).down(2, 70, 50).wait(10).lift(1).text()
      .split(/(?<=\n)/);
    const run = withDigitizer(wine, ["inject", "-"], { stdin: "piped", expiryMs });
    const pipe = run.program.stdin.getWriter();
    await pipe.write(new TextEncoder().encode(lines.slice(0, -1).join("")));
    await run.program.until("the finger was down", () => framesOf(run).length > 0);
    await sleep(expiryMs + 300);
    await pipe.write(new TextEncoder().encode(lines.at(-1)));
    await pipe.close();
    equal((await run.finished()).code, 0);
    equal(framesOf(run).at(-2)!.text, "u,0,50,50 m,1,70,50");
  });

  await t.step("what cannot be injected is refused by name", async () => {
    wine.files.write("keys.jsonl", fingers().add({ type: "key", phase: "down", vk: 9 }).text());
    const results = [
      await withDigitizer(wine, ["inject", "keys.jsonl"]).finished(),
      await wine.cli(["inject", "hold.jsonl"]),
    ];
    deepEqual(results.map(({ code, stderr }) => [code, stderr]), [
      [2, "error: keys.jsonl: has no touches to inject\n"],
      [2, "error: this Windows has no InitializeTouchInjection\n"],
    ]);
  });
});
