import { deepEqual, equal } from "node:assert/strict";
import { keyName } from "../../../../replay/gestures/keyboard/key_names.ts";
import { synth } from "../../../../replay/synth/synth.ts";
import { fingers } from "../../../support/fingers.ts";
import { gestureIds, replayed, scriptNames } from "../../../support/replay.ts";

const KEYS = {
  insert: { vk: 0x2d, extended: true },
  caps: { vk: 0x14 },
  rightControl: { vk: 0xa3, extended: true },
  numLock: { vk: 0x90 },
  plus: { vk: 0x6b },
  f2: { vk: 0x71 },
  one: { vk: 0x31 },
  t: { vk: 0x54 },
};

/** "+a" presses a key, "-a" releases it, "a" does both, and a number waits. */
function typing(steps: string) {
  const hand = fingers();
  for (const step of steps.split(" ")) {
    if (Number(step)) hand.wait(Number(step));
    const key = KEYS[step.replace(/^[-+]/, "")];
    if (key && step[0] !== "-") hand.add({ type: "key", phase: "down", ...key });
    if (key && step[0] !== "+") hand.add({ type: "key", phase: "up", ...key });
  }
  return hand;
}

Deno.test("keys are named by code, extended flag, layout and scan code", () => {
  const cases = [
    [{ vk: 0x25, extended: true }, "leftArrow"],
    [{ vk: 0x25 }, "numpad4"],
    [{ vk: 0x0d, extended: true }, "numpadEnter"],
    [{ vk: 0x67 }, "numLockNumpad7"],
    [{ vk: 0x87 }, "f24"],
    [{ vk: 0xb7 }, "launchApp2"],
    [{ vk: 0x41, char: "ф" }, "a"],
    [{ vk: 0xbe }, "."],
    [{ vk: 0xbb, char: "+" }, "plus"],
    [{ vk: 0xc0, char: "Ö" }, "ö"],
    [{ vk: 0xe7, scan: 0xe9 }, "é"],
    [{ vk: 0xff, scan: 5 }, "unknown_05"],
    [{ vk: 0, masked: true }, "masked"],
  ] as const;
  for (const [key, name] of cases) equal(keyName(key), name);
});

Deno.test("held modifiers lose their side, and are no gestures by themselves", () => {
  deepEqual(gestureIds(typing("+rightControl +insert t -insert t -rightControl t")), [
    "kb:control+nvda+t",
    "kb:control+t",
    "kb:t",
  ]);
});

Deno.test("the layout is in the first identifier", () => {
  deepEqual(replayed("gesture", typing("t"), { layout: "laptop" })[0].ids, [
    "kb(laptop):t",
    "kb:t",
  ]);
});

Deno.test("Caps Lock is the NVDA key only when it is asked to be", () => {
  deepEqual(gestureIds(typing("+caps t -caps")), ["kb:capslock", "kb:t"]);
  deepEqual(gestureIds(typing("+caps t -caps insert"), { nvdaKeys: ["capsLock"] }), [
    "kb:nvda+t",
    "kb:insert",
  ]);
});

Deno.test("the NVDA key is itself on a quick second press, until a key is released", () => {
  deepEqual(gestureIds(typing("insert 499 +insert t -insert 9 +insert t")), [
    "kb:insert",
    "kb:t",
    "kb:nvda+t",
  ]);
  deepEqual(gestureIds(typing("insert 500 +insert t")), ["kb:nvda+t"]);
  deepEqual(gestureIds(typing("insert t +insert t")), ["kb:t", "kb:nvda+t"]);
  deepEqual(gestureIds(typing("+insert 30 +insert 30 +insert t")), ["kb:nvda+t"]);
});

Deno.test("Num Lock modifies the numpad's operators", () => {
  deepEqual(gestureIds(typing("plus numLock plus t")), [
    "kb:numpadplus",
    "kb:numlock",
    "kb:numlock+numpadplus",
    "kb:t",
  ]);
});

Deno.test("passing the next key through lets one whole keystroke go by", () => {
  const hand = typing("+insert f2 -insert 900 +insert one -insert 900 +insert one -insert");
  deepEqual(scriptNames(hand), ["passNextKeyThrough", "toggleInputHelp"]);
  deepEqual(replayed("sent", hand).map(({ id }) => id), ["kb:insert", "kb:1"]);
});

Deno.test("under Sticky Keys one press of the NVDA key latches it, two lock it and three free it", () => {
  const keys = (words, stickyKeys = true) => gestureIds(synth(words).events, { stickyKeys });
  deepEqual(keys("kb:NVDA kb:shift+y kb:y"), ["kb:nvda+shift+y", "kb:y"]);
  deepEqual(keys("kb:NVDA kb:y", false), ["kb:y"]);
  deepEqual(keys("kb:NVDA wait:50 kb:NVDA kb:y kb:j kb:NVDA kb:y"), [
    "kb:nvda+y",
    "kb:j+nvda",
    "kb:y",
  ]);
  deepEqual(keys("kb:NVDA+y kb:y"), ["kb:nvda+y", "kb:y"]);
});

Deno.test("under Sticky Keys a held NVDA key that repeats is one press", () => {
  const { events } = synth("kb:NVDA kb:y kb:y");
  deepEqual(gestureIds([events[0], ...events], { stickyKeys: true }), ["kb:nvda+y", "kb:y"]);
});
