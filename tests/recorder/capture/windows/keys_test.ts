import { deepEqual } from "node:assert/strict";
import { keyEvent } from "../../../../recorder/capture/windows/sources/keys.ts";

const masked = (vk: number) =>
  keyEvent({ vk, scan: 9, up: false, extended: true, injected: false, numLock: true, char: "Q" }, {
    t: 1,
    detail: "masked",
  });

Deno.test("a masked key keeps nothing that could tell it from another", () => {
  // Space, a digit, a letter, the number pad, punctuation, an IME's key, and a character sent as such.
  for (const vk of [0x20, 0x31, 0x51, 0x67, 0x6e, 0xba, 0xde, 0xe2, 0xe5, 0xe7, 0xff]) {
    deepEqual(masked(vk), { t: 1, type: "key", phase: "down", vk: 0, masked: true });
  }
});

Deno.test("keys that type nothing are recorded as themselves", () => {
  const keys = [0x09, 0x0c, 0x0d, 0x14, 0x1b, 0x25, 0x2d, 0x5b, 0x70, 0xa0, 0xa5];
  deepEqual(keys.map((vk) => masked(vk).vk), keys);
});
