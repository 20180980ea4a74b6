import { deepEqual, equal, match, ok } from "node:assert/strict";
import { linuxDevicesSchema } from "../../recorder/capture/linux/device_report.ts";
import { diagnose } from "../../mod.ts";
import { systemRunSchema } from "../../replay/inject/system_run.ts";
import { jsonLines } from "../support/cli.ts";
import { readText } from "../support/read.ts";
import { utf8 } from "../support/scratch.ts";
import { NO_SHARED, sharedPath } from "../support/shared.ts";
import { INPUTS, TAPS } from "./inputs.ts";
import { NO_QEMU, runScenarios } from "./machine.ts";

/** A real recording of each protocol: its descriptor, its events and how many contacts it has. */
const REAL = NO_SHARED ? {} : {
  "real-a": ["N-Trig_MultiTouch", ".1-finger-drag-NW-SE", 1],
  "real-b": ["Atmel_maXTouch_Touchscreen", ".4-finger-drag-down", 4],
  "real-single": ["eGalax_Inc._USB_TouchController", "", 2],
};

/** Every landing and lift, and few enough moves to fit the kernel's queue however late it is read. */
function thinned(events: string) {
  const frames = events.match(/^E:.*\n/gm)!.join("").split(/(?<=^E: \S+ 0000 0000 .*\n)/m);
  return frames.filter((frame, at) =>
    at % 20 === 0 || at === frames.length - 1 || /^E: \S+ (0001|0003 0039) /m.test(frame)
  ).join("");
}

function realInputs() {
  const read = (name: string) =>
    Deno.readTextFileSync(sharedPath(`recordings/evemu-devices/${name}`));
  return Object.fromEntries(
    Object.entries(REAL).flatMap(([name, [device, what]]) => [
      [`${name}.desc`, read(`${device}.desc`)],
      [`${name}.events`, thinned(read(`${device}${what}.events`))],
    ]),
  );
}

/** Events without their times, which mean nothing in an emulator. */
function told(events) {
  return events.map(({ type, phase, task, id, x, y, reason }) =>
    [phase ?? task ?? type, id, x, y, reason].filter((part) => part !== undefined).join(" ")
  );
}

/** What libinput made of the fingers, without their moves. */
function touchesIn(log: string) {
  return log.match(/(?<=TOUCH_)(DOWN|UP|CANCEL)/g)?.join(" ");
}

Deno.test("on a real Linux kernel", { ignore: NO_QEMU }, async (t) => {
  const files = await runScenarios({ ...INPUTS, ...realInputs() });
  const trace = (name: string) => jsonLines(files[`${name}.jsonl`]);
  function ended(name: string, code: number, message?: RegExp) {
    equal(Number(files[`${name}.code`]), code, files[`${name}.err`]);
    if (message) match(files[`${name}.err`], message);
  }

  await t.step("devices lists the touchscreen first, with its ranges and size", () => {
    ended("devices", 0, /^$/);
    const { digitizers: [{ node, ...panel }, ...others] } = linuxDevicesSchema
      .parse(JSON.parse(files["devices.out"]));
    match(node, /^\/dev\/input\/event\d+$/);
    deepEqual(panel, {
      number: 1,
      name: "Generated panel",
      kind: "touchscreen",
      injected: false,
      id: "0003:1234:5678",
      protocol: "multi-touch B",
      maxContacts: 10,
      widthMm: 256,
      heightMm: 160,
      axes: { x: { min: 0, max: 1279, resolution: 5 }, y: { min: 0, max: 799, resolution: 5 } },
    });
    deepEqual(others.map(({ name, kind }) => [name, kind]), [["Generated touchpad", "touchpad"]]);
  });

  await t.step("no keyboard is opened, not even one that is a touchscreen too", () => {
    equal(files["keyboards-opened"], "");
    ended("no-screen", 2, /no touchscreen; "Generated touch keyboard" is also a keyboard/);
    equal(files["no-screen.jsonl"], undefined);
  });

  await t.step("a user with no access is told how to get it", () => {
    ended("devices-denied", 0);
    match(files["devices-denied.out"], /1 {2}Generated panel: touchscreen\n.*\n.*setfacl/);
    ended("record-denied", 2, /^error: .*Permission denied.*setfacl .* \/dev\/input\/event\d/);
    equal(files["record-denied.jsonl"], undefined);
    ended("inject-denied", 2, /^error: .*Permission denied.*setfacl .* \/dev\/uinput/);
  });

  await t.step("record starts from the device's state, and SIGINT leaves a whole trace", () => {
    ended("late", 0, /Recorded 2 contacts/);
    const [{ source, surface }, ...events] = trace("late");
    deepEqual([source, surface], ["linux", {
      width: 1280,
      height: 800,
      widthMm: 256,
      heightMm: 160,
    }]);
    deepEqual(told(events), [
      "down 7 10 20 alreadyDown",
      "move 7 11 20",
      "down 8 70 80",
      "up 8 70 80",
      "up 7 11 20",
    ]);
    ok(events.every(({ t }, at) => t >= (events[at - 1]?.t ?? 0)));
  });

  await t.step("record does not grab the device: evemu gets the same touch", () => {
    match(files["late.evemu"], /^E: \S+ 0003 0039 0008\b/m);
  });

  await t.step("record recovers from an overrun, and ends when the device is unplugged", () => {
    ended("overrun", 0, /was unplugged.*\n.*1 overrun/);
    deepEqual(told(trace("overrun").slice(1)), [
      "down 20 100 100",
      "down 21 200 200",
      "dropped",
      "cancel 20 100 100 dropped",
      "move 21 800 202",
      "down 22 500 500 alreadyDown",
      "move 21 805 202",
      "up 21 805 202",
      "cancel 22 500 500 unplugged",
    ]);
  });

  await t.step("the panel is not blamed for the overrun", async () => {
    const { checks } = await diagnose(utf8(files["overrun.jsonl"]));
    deepEqual(checks.filter(({ status }) => status === "fail").map(({ code }) => code), [
      "dropped",
    ]);
  });

  await t.step("record --idle, ended by SIGTERM, proves a ghost", async () => {
    ended("idle", 0);
    const [{ surface }, ...events] = trace("idle");
    deepEqual([surface.widthMm, surface.heightMm], [300, 200]);
    deepEqual(events.map(({ task, phase }) => task ?? phase), ["idle", "down", "up", "done"]);
    const { checks } = await diagnose(utf8(files["idle.jsonl"]));
    equal(checks.find(({ code }) => code === "ghost")!.status, "fail");
  });

  await t.step("record takes --digitizer and --duration, and writes to standard output", () => {
    ended("timed", 0);
    deepEqual(jsonLines(files["timed.out"]).map(({ device }) => device.kind), ["touchpad"]);
  });

  await t.step("a device that another program has grabbed does not pass for a quiet one", () => {
    ended("grabbed", 2, /another program has grabbed/);
    deepEqual(told(trace("grabbed").slice(1)), ["dropped"]);
  });

  await t.step({
    name: "a real recording of each protocol comes out as evemu read it",
    ignore: NO_SHARED,
    async fn() {
      for (const [name, [, , contacts]] of Object.entries(REAL)) {
        ended(name, 0, new RegExp(`Recorded ${contacts} contact`));
        const witness = await readText(files[`${name}.evemu`], {
          screen: { width: 1920, height: 1080 },
        });
        deepEqual(told(trace(name).slice(1)), told(witness.events), name);
      }
    },
  });

  await t.step("evemu reads every injected sample in its place", async () => {
    ended("whole", 0, /off the surface/);
    const run = systemRunSchema.parse(JSON.parse(files["whole.out"]));
    deepEqual([run.contacts, run.samples, run.clamped, run.unfinished, run.interrupted], [
      6,
      TAPS.events.length,
      2,
      1,
      false,
    ]);
    const { header, events } = await readText(files["whole.evemu"], {
      screen: { width: 1280, height: 800 },
    });
    deepEqual([header.device!.kind, header.surface!.widthMm], ["touchscreen", 256]);
    const places = (samples) =>
      samples.filter(({ phase }) => phase === "down" || phase === "move")
        .map(({ phase, id, x, y }) => `${phase} ${id} ${Math.min(x, 1279.99)} ${y}`)
        // A finger that turns into a palm reports once more.
        .filter((text, at, all) => text.slice(4) !== all[at - 1]?.slice(4));
    deepEqual(places(events), places(TAPS.events));
  });

  await t.step("libinput takes it for a touchscreen, and a cancel for a cancel", () => {
    match(
      files["whole.libinput"],
      /DEVICE_ADDED +touchtrace virtual touchscreen .*cap:t +size 256x160mm/,
    );
    equal(
      touchesIn(files["whole.libinput"]),
      "DOWN UP DOWN DOWN UP UP DOWN CANCEL DOWN UP DOWN CANCEL",
    );
  });

  await t.step("inject lifts its fingers at a signal, and at a bad line", () => {
    ended("stopped", 1);
    const { interrupted, unfinished } = JSON.parse(files["stopped.out"]);
    deepEqual([interrupted, unfinished], [true, 2]);
    ended("broken", 2, /^error: standard input:4: /);
    for (const name of ["stopped", "broken"]) {
      equal(touchesIn(files[`${name}.libinput`]), "DOWN DOWN CANCEL CANCEL", name);
      equal(files[`${name}.evemu`].match(/^E: \S+ 0003 0039 -0*1\b/gm)?.length, 2, name);
    }
  });

  await t.step("inject makes its device before the delay, which a signal ends", () => {
    ended("delayed", 1);
    match(files["delayed.out"], /^Interrupted after 0 contacts/);
  });
});
