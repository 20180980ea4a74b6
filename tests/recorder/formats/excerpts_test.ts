import { deepEqual, match, ok, rejects } from "node:assert/strict";
import { readText } from "../../support/read.ts";
import { brief, evemu, getevent, story, TAP } from "./evdev_text.ts";
import { HAND, LOGS, SCREEN } from "./printers.ts";

const read = (lines: string[]) => readText(lines.join("\n"), { screen: SCREEN });
const told = async (text: string) => story((await readText(text)).events);

Deno.test("under protocol A, a finger whose press is not in the log was already down", async () => {
  deepEqual(await told(evemu("x=5 y=6 next", "x=7 y=6 next", "touch=0 next")), [
    "0 down 1 5,6 alreadyDown",
    "10 move 1 7,6",
    "20 up 1 7,6",
  ]);
  deepEqual((await told(evemu("touch=1 x=5 y=6 next", "touch=0 next")))[0], "0 down 1 5,6");
});

Deno.test("with no button, only an elision shows that a protocol A finger was down", async () => {
  const log = evemu("x=5 y=6 next", "next", "x=9 y=9 next");
  deepEqual(await told(log), ["0 down 1 5,6", "10 up 1 5,6", "20 down 2 9,9"]);
  deepEqual(await told(`...\n${log}`), [
    "0 down 1 5,6 alreadyDown",
    "10 up 1 5,6",
    "20 down 2 9,9",
  ]);
  deepEqual(await told(evemu("x=5 y=6 next")), ["0 down 1 5,6"]);
  deepEqual(await told(`...\npi@kiosk:~$ evemu-record\n${log}`), await told(log));
});

Deno.test("a protocol A log that starts inside a frame has one finger, not two", async () => {
  for (const start of ["x=5 y=6 next", "y=6 next", "next"]) {
    deepEqual(await told(evemu(start, "id=3 x=7 y=6 next", "next")), [
      "10 down 1 7,6 alreadyDown",
      "20 up 1 7,6",
    ]);
  }
});

Deno.test("a protocol A position after the button's release is no touch", async () => {
  const frames = ["touch=1 x=5 y=6 next", "touch=0", "x=5 y=6 next", "touch=1 x=8 y=9 next"];
  deepEqual(await told(evemu(...frames)), ["0 down 1 5,6", "10 up 1 5,6", "30 down 2 8,9"]);
});

Deno.test("a tslib finger that follows an elision was already down", async () => {
  deepEqual(await told("....\n7.000000: 5 6 90\n7.010000: 5 6 0\n....\n9.000000: 8 9 90\n"), [
    "0 down 0 5,6 alreadyDown",
    "10 up 0 5,6",
    "2000 dropped elided",
    "2000 down 0 8,9 alreadyDown",
  ]);
});

Deno.test("a second run whose clock starts again comes a second after the first", async () => {
  const shiftMs = HAND.at(-1)!.t + 1000;
  const again = HAND.map((sample) => ({ ...sample, t: sample.t + shiftMs }));
  for (const log of [LOGS.evtest, LOGS.tslib, LOGS["debug-events"]]) {
    for (const between of [["```", "Patched:", "```"], ["", "and with the patch", ""]]) {
      const { events } = await read([...log, ...between, ...log]);
      deepEqual(brief(events), [...brief(HAND), `${shiftMs} dropped`, ...brief(again)]);
    }
  }
});

Deno.test("no finger goes on from one run into the next", async () => {
  const run = evemu("id=1 x=5 y=6", "x=7");
  deepEqual(await told(`${run}\npatched:\n${evemu("id=1 x=90 y=80 next", "next")}`), [
    "0 down 1 5,6",
    "10 move 1 7,6",
    "1010 dropped elided",
    "1010 cancel 1 7,6 dropped",
    "1010 down 1 90,80",
    "1020 up 1 90,80",
  ]);
  deepEqual(await told("7.000000: 5 6 90\n```\n```\n2.000000: 0 0 0\n"), [
    "0 down 0 5,6",
    "1000 dropped elided",
    "1000 cancel 0 5,6 dropped",
  ]);
});

Deno.test("a paragraph parts two runs only where the clock says so", async () => {
  const around = (between: string, seconds: number) =>
    told(`7.000000: 5 6 90\n${between}\n${seconds}.000000: 8 9 90\n`);
  deepEqual(await around("\nnow I slide:", 8), ["0 down 0 5,6", "1000 move 0 8,9"]);
  deepEqual((await around("\nthe next day:", 900))[1], "893000 dropped elided");
  deepEqual(await around("redraw", 6), ["0 down 0 5,6", "-1000 move 0 8,9"]);
});

Deno.test("a log that a mailer has filled to any width reads like a clean one", async () => {
  const clean = await read(LOGS.evtest);
  for (let width = 60; width < 100; width++) {
    const lines = LOGS.evtest.join(" ").match(new RegExp(`\\S.{0,${width}}(?= |$)`, "g"))!;
    const pasted = await read(lines.map((line) => `> ${line}`)).catch((error) => error.message);
    deepEqual({ width, pasted }, { width, pasted: clean });
  }
});

Deno.test("events in comments are the log only if it has no others", async () => {
  const commented = getevent("", "id=9 x=1 y=2", "id=-1").replace(/^(?=.)/gm, "# ");
  deepEqual(await told(commented), ["0 down 9 1,2", "10 up 9 1,2"]);
  deepEqual(await told(commented + getevent("", ...TAP)), await told(getevent("", ...TAP)));
});

Deno.test("a log that stops inside its first position does not blame the driver", async () => {
  await rejects(readText(`${evemu("id=-1")}E: 0.020000 0003 0035 0005\n`), ({ message }: Error) => {
    match(message, /stops before the SYN_REPORT of its first position/);
    ok(!message.includes("driver"));
    return true;
  });
});

Deno.test("evtest's lines with their seconds taken out are refused by name", async () => {
  const line = "Event: time .250000, type 3 (EV_ABS), code 0 (ABS_X), value 5\n";
  await rejects(readText(line), /input:1: cannot read the evtest event/);
});

Deno.test("python-evdev's categories, which have no values, are refused by name", async () => {
  await rejects(readText("absolute axis event at 7.250000, ABS_X\n"), /prints no values/);
});

Deno.test("a log that starts as a finger lands beside an older one keeps the two apart", async () => {
  const log = evemu("id=8 x=600 y=200 X=100 Y=50", "slot=0 x=101 y=51 slot=1 x=601 y=201");
  deepEqual(await told(log), [
    "0 down 8 600,200",
    "10 down 1 101,51 alreadyDown",
    "10 move 8 601,201",
  ]);
});

Deno.test("ts_test_mt names the slot after a colon", async () => {
  const line = (time: string, rest: string) => `\x1b[33m${time}:\x1b[0m (slot 2) ${rest}\n`;
  deepEqual(await told(line("7.000000", "   5    6   90") + line("7.020000", "   5    6    0")), [
    "0 down 2 5,6",
    "20 up 2 5,6",
  ]);
});
