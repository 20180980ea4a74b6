import { deepEqual, equal, match, rejects } from "node:assert/strict";
import { createHeader, type TraceHeader } from "../../../recorder/trace/header.ts";
import { fingers } from "../../support/fingers.ts";
import { libinputRecord } from "../../support/libinput.ts";
import { readAll, readText } from "../../support/read.ts";
import { scratch, utf16 } from "../../support/scratch.ts";
import { axes, brief, evemu, getevent, TAP, TAP_SAMPLES } from "./evdev_text.ts";
import { exported } from "./writers/exported.ts";

function descriptor(name: string, width = 800) {
  return `N: ${name}\n${axes({ x: [0, width - 1], y: [0, 479] })}`;
}

const LISTING = `add device 1: /dev/input/event0
  name:     "keys"
  events:
    KEY (0001): 0072  0073
add device 2: /dev/input/event4
  name:     "panel"
  events:
    ABS (0003): 002f  : value 0, min 0, max 4, fuzz 0, flat 0, resolution 0
                0035  : value 0, min 0, max 719, fuzz 0, flat 0, resolution 0
                0036  : value 0, min 0, max 1279, fuzz 0, flat 0, resolution 0
  input props:
    INPUT_PROP_DIRECT
add device 3: /dev/input/event5
  name:     "compass"
    ABS (0003): 0000  value 0, min -99, max 99, fuzz 0 flat 0
                0001  value 0, min -99, max 99, fuzz 0 flat 0
`;

Deno.test("of several getevent devices the first that is touched is read, and the others named", async () => {
  const { header, events, warnings } = await readText(
    LISTING + getevent("/dev/input/event5: ", "X=3 Y=4") +
      getevent("/dev/input/event0: ", "left=1") +
      getevent("/dev/input/event4: ", ...TAP).replace(
        "\n",
        `\n${getevent("/dev/input/event9: ", "x=7")}`,
      ) +
      getevent("/dev/input/event9: ", "id=4 x=1 y=1"),
  );
  deepEqual(brief(events), TAP_SAMPLES);
  deepEqual(header.device, { name: "panel", kind: "touchscreen", maxContacts: 5 });
  match(warnings.at(-1)!, /read "panel".*left out "compass".*"keys".*event9$/);
});

Deno.test("of several libinput devices the first that is touched is read, and the others named", async () => {
  const device = (node: string, touched: ReturnType<typeof fingers>) =>
    libinputRecord(touched.events).replace(/^[^]*?(?=- node)/, "")
      .replace("event5", node).replace("Generated touchscreen", node);
  const { header, events, warnings } = await readText(
    "version: 1\nndevices: 3\ndevices:\n" + device("idle", fingers()) +
      device("first", fingers().tap(1, 2)) + device("second", fingers().tap(3, 4)),
  );
  equal(header.device?.name, "first");
  deepEqual(brief(events), ["0 down 1 1,2", "40 up 1 1,2"]);
  match(warnings.at(-1)!, /read "first".*left out "idle".*"second"/);
});

Deno.test("joined evemu recordings are one device if the name is the same, and else two", async () => {
  const recording = (name: string) => `# EVEMU 1.3\n${descriptor(name)}${evemu(...TAP)}`;
  equal((await readText(recording("a") + recording("a"))).events.length, 4);
  const { events, warnings } = await readText(recording("a") + recording("b"));
  deepEqual(brief(events), TAP_SAMPLES);
  match(warnings.at(-1)!, /read "a".*left out "b"$/);
});

Deno.test("a getevent listing gives the ranges, above the events or as --device", async () => {
  using folder = scratch({ "phone.txt": utf16(LISTING.replaceAll("\n", "\r\r\n")) });
  const device = folder.path("phone.txt");
  for (
    const { header } of [
      await readText(LISTING + getevent("", ...TAP)),
      await readText(getevent("", ...TAP), { device }),
      await readText(getevent("/dev/input/event4: ", ...TAP), { device }),
    ]
  ) deepEqual([header.device?.name, header.surface], ["panel", { width: 720, height: 1280 }]);
});

Deno.test("the descriptor beside a file is the one whose stem is its name's longest prefix", async () => {
  using folder = scratch({
    "pa.desc": descriptor("short"),
    "panel.two.prop": descriptor("long"),
    "panel.two.taps.more.desc": descriptor("too long"),
    "panel.two.taps.events": evemu(...TAP),
    "other.events": evemu(...TAP),
  });
  equal((await readAll(folder.path("panel.two.taps.events"))).header.device?.name, "long");
  equal((await readAll(folder.path("other.events"))).header.device, undefined);
});

Deno.test("--device wins over a recording's own descriptor, and that over one beside it", async () => {
  using folder = scratch({
    "a.desc": descriptor("beside", 600),
    "a.events": descriptor("own", 700) + evemu(...TAP),
    "given.txt": descriptor("given", 800),
  });
  equal((await readAll(folder.path("a.events"))).header.surface?.width, 700);
  const { header } = await readAll(folder.path("a.events"), { device: folder.path("given.txt") });
  deepEqual([header.device?.name, header.surface?.width], ["given", 800]);
});

Deno.test("a file that is no descriptor is an error as --device, and a warning beside", async () => {
  using folder = scratch({ "build.prop": "ro.product=x\n", "build.log": getevent("", ...TAP) });
  const { events, warnings } = await readAll(folder.path("build.log"));
  deepEqual(brief(events), TAP_SAMPLES);
  match(warnings[0], /passed over the descriptor/);
  const device = folder.path("build.prop");
  await rejects(readText(evemu(...TAP), { device }), /build.prop: describes no device/);
});

Deno.test("a touchpad is read with a warning, known by its properties or its finger count", async () => {
  const kindOf = async (text: string) => {
    const { header, warnings } = await readText(text);
    equal(/touchpad/.test(warnings.join()), header.device?.kind === "touchpad");
    return header.device?.kind;
  };
  const properties = (bits: string) => `P: ${bits}${" 00".repeat(7)}\n`;
  for (const bits of ["04", "05", "0c"]) {
    equal(await kindOf(properties(bits) + evemu(...TAP)), "touchpad");
  }
  equal(await kindOf(properties("00") + evemu(...TAP)), undefined);
  const counted = "finger=1 id=1 x=1 y=1";
  equal(await kindOf(descriptor("pad") + evemu(counted)), "touchpad");
  equal(await kindOf(evemu(counted)), undefined, "with no descriptor the key proves nothing");
  equal(await kindOf(properties("02") + evemu(counted)), "touchscreen");
  equal(await kindOf(getevent("", counted)), undefined);
});

Deno.test("an axis that never moves stands where the listing says", async () => {
  const listing = "#   Event type 3 (EV_ABS)\n#     Event code 0 (ABS_X)\n#       Value   77\n";
  const { events } = await readText(
    listing + axes({ X: [0, 799], Y: [0, 479] }) + evemu("touch=1 Y=5"),
  );
  deepEqual(brief(events), ["0 down 1 77,5"]);
});

Deno.test("a multi-touch device that begins on its single-touch axes keeps its slot count", async () => {
  const ranges = axes({ X: [0, 799], Y: [0, 479], slot: [0, 9], x: [0, 799], y: [0, 479] });
  const { header } = await readText(ranges + evemu("touch=1 X=5 Y=5", "touch=0", ...TAP));
  equal(header.device?.maxContacts, 10);
});

Deno.test("a touchscreen is read before a touchpad that is listed and touched first", async () => {
  const screen = libinputRecord(fingers().tap(3, 4).events).replace(/^[^]*?(?=- node)/, "");
  const pad = libinputRecord(fingers().tap(1, 2).events).replace(/^[^]*?(?=- node)/, "")
    .replace("event5", "event4").replace("properties: [1]", "properties: [0]");
  const both = await readText(`version: 1\nndevices: 2\ndevices:\n${pad}${screen}`);
  deepEqual(brief(both.events), ["0 down 1 3,4", "40 up 1 3,4"]);
  equal(/touchpad;/.test(both.warnings.join()), false);
  const idle = screen.replace(/events:[^]*/, "events:\n");
  const alone = await readText(`version: 1\nndevices: 2\ndevices:\n${pad}${idle}`);
  equal(alone.header.device?.kind, "touchpad");
});

Deno.test("the origin has the ranges and the pressure that a device declares, also through evemu", async () => {
  const { header, events } = await readText(
    descriptor("a") + axes({ pressure: [0, 255] }) + evemu(...TAP),
  );
  const ranges = { x: { min: 0, max: 799 }, y: { min: 0, max: 479 } };
  deepEqual(header.origin, { system: "linux", pressure: true, axes: ranges });
  const again = async (header: TraceHeader) =>
    (await readText((await exported(header, events, "evemu")).text)).header.origin;
  deepEqual([await again(header), await again(createHeader())], [header.origin, undefined]);
});
