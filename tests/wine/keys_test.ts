import { deepEqual, equal, match } from "node:assert/strict";
import { VK_ESCAPE } from "../../ffi/win32/bindings/constants.ts";
import { act, parseTrace, untimed, withDigitizer } from "./digitizer.ts";
import { type Wine, wineTest } from "./rig.ts";
import { run } from "./toolchain.ts";

/** Presses A, then the right arrow. */
async function type(wine: Wine, flags: string[]) {
  const recorder = withDigitizer(wine, ["record", ...flags]);
  await recorder.play(act.key(0x41, 0x1e), act.key(0x27, 0x4d, 1));
  const notices = await run("xdotool", [
    "search",
    "--onlyvisible",
    "--name",
    "recording keys",
    "getwindowname",
  ], { env: { DISPLAY: wine.display } })
    .catch(() => "");
  const { stdout, stderr } = await recorder.close();
  const { header, ofType } = parseTrace(stdout);
  return { listed: header.streams.includes("key"), keys: untimed(ofType("key")), notices, stderr };
}

const pressOf = (key: object) => [{ phase: "down", ...key }, { phase: "up", ...key }];
const ARROW = pressOf({ vk: 0x27, scan: 0x4d, extended: true, injected: true });

wineTest("the keyboard is recorded only as far as was asked", async (wine, t) => {
  await t.step("not at all by default", async () => {
    const { listed, keys, notices } = await type(wine, []);
    deepEqual([listed, keys, notices], [false, [], ""]);
  });

  await t.step("--keys masks text, and says on screen that it is on", async () => {
    const { listed, keys, notices, stderr } = await type(wine, ["--keys", "--system"]);
    equal(listed, true);
    deepEqual(keys, [...pressOf({ vk: 0, masked: true }), ...ARROW]);
    match(notices, /recording keys, with typed text masked/);
    deepEqual(stderr.match(/kb:\S+/g), ["kb:masked", "kb:rightarrow"]);
  });

  await t.step("--unmask-keys records it", async () => {
    const { keys, notices } = await type(wine, ["--keys", "--unmask-keys"]);
    deepEqual(keys, [...pressOf({ vk: 0x41, scan: 0x1e, char: "a", injected: true }), ...ARROW]);
    match(notices, /all that is typed/);
  });

  await t.step("the notice passes touches on, and closing it ends the recording", async () => {
    const recorder = withDigitizer(wine, ["record", "--keys"]);
    await recorder.play(act.aimAtTopmost(), act.tap(1, 300, 300));
    const { code, stdout } = await recorder.close();
    deepEqual([code, parseTrace(stdout).ofType("touch").length], [0, 2]);
  });

  await t.step("a recorded key still reaches the window that it was meant for", async () => {
    const recorder = withDigitizer(wine, ["record", "--keys"]);
    recorder.queue(act.key(VK_ESCAPE, 1));
    const { code, stdout } = await recorder.finished();
    deepEqual([code, parseTrace(stdout).ofType("key")[0].vk], [0, VK_ESCAPE]);
  });
});
