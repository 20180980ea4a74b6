import { deepEqual, equal, match, ok } from "node:assert/strict";
import * as win from "../../ffi/win32/bindings/constants.ts";
import { ROOT } from "../support/cli.ts";
import { readAll } from "../support/read.ts";
import { act, parseTrace, withDigitizer } from "./digitizer.ts";
import { type Wine, wineTest } from "./rig.ts";
import { run } from "./toolchain.ts";

async function phasesIn(wine: Wine, name: string) {
  const { events, warnings } = await readAll(wine.files.path(name));
  deepEqual(warnings, []);
  return events.flatMap((event) => event.type === "touch" ? event.phase : []);
}

wineTest("every way of ending leaves the whole trace", async (wine, t) => {
  await t.step("Ctrl+C", async () => {
    const recorder = withDigitizer(wine, ["record", "-o", "interrupted.jsonl"]);
    await recorder.play(act.tap(1, 300, 300));
    recorder.program.kill("SIGINT");
    const { code, stderr } = await recorder.finished();
    equal(code, 0);
    match(stderr, /ts:tap[^]*Recorded 1 contact \(2 samples/);
    deepEqual(await phasesIn(wine, "interrupted.jsonl"), ["down", "up"]);
  });

  await t.step("Escape, into a compressed file", async () => {
    const recorder = withDigitizer(wine, ["record", "-o", "escaped.jsonl.gz"]);
    recorder.queue(act.tap(1, 300, 300), act.post(win.WM_KEYDOWN, win.VK_ESCAPE));
    equal((await recorder.finished()).code, 0);
    deepEqual(await phasesIn(wine, "escaped.jsonl.gz"), ["down", "up"]);
  });

  await t.step("closing, with input still in the queue", async () => {
    const recorder = withDigitizer(wine, ["record", "-o", "queued.jsonl"], {
      missing: ["GetPointerFrameTouchInfoHistory", "GetPointerTouchInfo"],
    });
    const moves = Array(1000).fill(act.post(win.WM_POINTERUPDATE, 1));
    await recorder.play(act.post(win.WM_POINTERDOWN, 1), moves, act.post(win.WM_POINTERUP, 1));
    // A sent message passes those that were posted.
    recorder.queue(act.send(win.WM_CLOSE));
    await recorder.finished();
    equal((await phasesIn(wine, "queued.jsonl")).length, 1002);
  });

  await t.step("a kill, with a finger down", async () => {
    const recorder = withDigitizer(wine, ["record", "-o", "killed.jsonl"]);
    await recorder.play(act.tap(1, 300, 300), act.frame(["d", 2, 400, 300]), act.wait(250));
    // A busy machine may not have run the recorder in that time; this makes sure of one turn.
    await recorder.play(act.send(win.WM_TIMER, 1));
    recorder.program.kill("SIGKILL");
    await recorder.finished();
    deepEqual(await phasesIn(wine, "killed.jsonl"), ["down", "up", "down"]);
  });

  await t.step("an existing file is kept, unless --force is given", async () => {
    const before = wine.files.read("killed.jsonl");
    const refused = await wine.cli(["record", "-o", "killed.jsonl", "--duration", "0.1"]);
    equal(refused.code, 2);
    match(refused.stderr, /killed\.jsonl: already exists; add --force/);
    equal(wine.files.read("killed.jsonl"), before);
    equal(
      (await wine.cli(["record", "-o", "killed.jsonl", "--duration", "0.1", "--force"])).code,
      0,
    );
    deepEqual(await phasesIn(wine, "killed.jsonl"), []);
  });
});

wineTest("the trace is written, and --duration ends it, in the middle of a drag", async (wine) => {
  const recorder = withDigitizer(wine, ["record", "-o", "dragged.jsonl", "--duration", "12"]);
  const mouse = (...args: string[]) => run("xdotool", args, { env: { DISPLAY: wine.display } });
  await recorder.play();
  await mouse(
    "mousemove",
    "600",
    "92",
    "mousedown",
    "1",
    "sleep",
    "0.2",
    "mousemove",
    "560",
    "132",
  );
  await recorder.program.until("the drag began", () => recorder.log("dragging").length);
  await recorder.play(act.tap(1, 300, 300));
  await recorder.program.until(
    "the tap was written",
    () => wine.files.read("dragged.jsonl").includes('"up"'),
  );
  ok(recorder.program.running);
  deepEqual(recorder.log("dropped the window"), []);
  const { code, stderr } = await recorder.finished();
  equal(code, 0);
  match(stderr, /ts:tap/);
  equal(parseTrace(wine.files.read("dragged.jsonl")).ofType("touch").length, 2);
});

wineTest("an exception in a callback is thrown after Windows has had its answer", async (wine) => {
  const { code, stdout } = await wine.spawnDeno(`${ROOT}tests/wine/programs/throwing_window.ts`)
    .finished;
  deepEqual([code, stdout], [0, "Windows got 8\nthe pump threw: a fault in a handler\n"]);
});
