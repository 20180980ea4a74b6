import { deepEqual, equal, throws } from "node:assert/strict";
import { chooseDigitizer, surveyOf } from "../../../../recorder/capture/linux/digitizers.ts";
import { ABS, BTN, INPUT_PROP } from "../../../../recorder/formats/evdev/codes.ts";

const mask = (codes: number[]) => codes.reduce((bits, code) => bits | 1n << BigInt(code), 0n);
const upTo = (last: number) => Array.from({ length: last + 1 }, (_, code) => code);

const SINGLE = [ABS.X, ABS.Y];
const MULTI = [...SINGLE, ABS.MT_SLOT, ABS.MT_POSITION_X, ABS.MT_POSITION_Y];
const { DIRECT, POINTER } = INPUT_PROP;

function device(name: string, { properties = [], keys = [], axes = MULTI }) {
  const masks = { properties: mask(properties), keys: mask(keys), axes: mask(axes) };
  return { node: `/dev/input/${name}`, name, id: "0003:0000:0000", ...masks };
}

const screen = (name: string) => device(name, { properties: [DIRECT], keys: [BTN.TOUCH] });
const touchpad = device("pad", { properties: [POINTER], keys: [BTN.TOUCH, BTN.TOOL_FINGER] });

Deno.test("a device's kind follows from what it declares", () => {
  const kinds = [
    ["touchscreen", { properties: [DIRECT], keys: [BTN.TOOL_FINGER, BTN.TOOL_PEN] }],
    // Power, E, W and M, as a phone's panel has for the gestures that wake it.
    ["touchscreen", { properties: [DIRECT], keys: [116, 18, 17, 50] }],
    ["touchscreen", { keys: [BTN.TOUCH, BTN.TOOL_DOUBLETAP] }],
    ["touchscreen", { keys: [BTN.LEFT, BTN.TOOL_PEN, BTN.TOUCH], axes: SINGLE }],
    ["pen", {
      properties: [DIRECT],
      keys: [BTN.TOUCH, BTN.TOOL_PEN],
      axes: [...SINGLE, ABS.PRESSURE],
    }],
    ["touchpad", { keys: [BTN.TOUCH, BTN.TOOL_FINGER] }],
    ["unknown", { keys: [BTN.LEFT], axes: SINGLE }],
    [undefined, { axes: [...SINGLE, ABS.Z] }],
    [undefined, { keys: [0x120], axes: upTo(ABS.MT_TOOL_Y) }],
    [undefined, { keys: [BTN.LEFT], axes: [] }],
  ];
  for (const [at, [kind, facts]] of kinds.entries()) {
    equal(surveyOf([device("a", facts)]).digitizers[0]?.kind, kind, `row ${at}`);
  }
});

Deno.test("touchscreens are numbered first, and the only one needs no number", () => {
  const survey = surveyOf([touchpad, screen("glass")]);
  deepEqual(survey.digitizers.map(({ number, name }) => [number, name]), [[1, "glass"], [
    2,
    "pad",
  ]]);
  deepEqual([chooseDigitizer(survey).name, chooseDigitizer(survey, 2).name], ["glass", "pad"]);
  throws(() => chooseDigitizer(survey, 3), /--digitizer is 3; this machine has 1 "glass"/);
});

Deno.test("of two touchscreens neither is guessed", () => {
  throws(
    () => chooseDigitizer(surveyOf([screen("left"), screen("right")])),
    /2 touchscreens; choose one with --digitizer N: 1 "left" .*2 "right"/,
  );
});

Deno.test("a machine with no touchscreen is told what to try", () => {
  for (const number of [undefined, 1]) {
    throws(() => chooseDigitizer(surveyOf([]), number), /no touchscreen.*dmesg.*record --serve/);
  }
});
