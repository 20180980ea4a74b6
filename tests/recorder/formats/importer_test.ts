import { deepEqual, equal, ok, rejects } from "node:assert/strict";
import * as fc from "fast-check";
import { TouchtraceError } from "../../../recorder/base/error.ts";
import { openTrace } from "../../../recorder/formats/open_trace.ts";
import { formatTrace } from "../../../recorder/trace/writer.ts";
import { ROOT } from "../../support/cli.ts";
import { chunked, chunkSizes, holds, mutations } from "../../support/property.ts";
import { readAll, readText } from "../../support/read.ts";
import { utf16, utf8 } from "../../support/scratch.ts";
import { brief, evemu } from "./evdev_text.ts";

const FIXTURES = {
  evemu: "evemu.events",
  evtest: "evtest.txt",
  getevent: "getevent.txt",
  libinput: "libinput.yml",
  csv: "spreadsheet.csv",
};

const pathOf = (name: string) => `${ROOT}fixtures/formats/${name}`;
const textOf = (name: string) => Deno.readTextFileSync(pathOf(name));

for (const [source, name] of Object.entries(FIXTURES)) {
  const text = (source === "evemu" ? textOf("evemu.desc") : "") + textOf(name);

  Deno.test(`${source} is recognised, and gives the same samples as the other formats`, async () => {
    const { header, events } = await readAll(pathOf(name));
    deepEqual([header.source, header.streams], [source, ["touch"]]);
    deepEqual(header.surface, source === "csv" ? undefined : { width: 1280, height: 800 });
    deepEqual(brief(events).slice(0, 2), ["0 down 1 200,300", "40 up 1 200,300"]);
    deepEqual(events, (await readAll(pathOf(FIXTURES.csv))).events);
  });

  Deno.test(`${source} reads the same in any chunks, encoding and line ending`, async () => {
    const whole = await readText(text);
    const saved = fc.tuple(fc.constantFrom(utf8, utf16), fc.constantFrom("\n", "\r\n", "\r\r\n"));
    await holds(
      fc.asyncProperty(saved, chunkSizes, async ([encode, ending], sizes) => {
        deepEqual(await readAll(chunked(encode(text.replaceAll("\n", ending)), sizes)), whole);
      }),
      15,
    );
  });

  Deno.test(`damaged ${source} gives a valid trace or a clear error`, async () => {
    const tokens = ["ffffffff", "9999999999", "-1", "0002", "0003", ",", ";", ".", " ", "N: x\n"];
    await holds(
      fc.asyncProperty(mutations(text, tokens), async (damaged) => {
        const read = await readText(damaged).catch((error) => {
          ok(error instanceof TouchtraceError, error);
        });
        if (!read) return;
        const again = await readText(formatTrace(read.header, read.events));
        deepEqual([again.header, again.events], [read.header, read.events]);
      }),
      150,
    );
  });
}

Deno.test("a frame is given at its SYN_REPORT, without waiting for more input", async () => {
  async function* live() {
    yield utf8(evemu("id=1 x=1 y=2"));
    await Promise.reject(new Error("waited for more"));
  }
  await using trace = await openTrace(live());
  const { value } = await trace[Symbol.asyncIterator]().next();
  deepEqual(brief([value]), ["0 down 1 1,2"]);
});

for (
  const [what, text, message] of [
    ["prose", "Dear diary\n", /not a recording; .*evemu, getevent.*evtest, libinput record.*CSV/],
    ["a descriptor alone", textOf("evemu.desc"), /descriptor with no events.*--device/],
    ["a zip", "PK\x03\x04\x14\0\0\0", /zip archive/],
    ["a binary", "\x12\x34\x56\0\0\x01", /binary file/],
    ["a web page", "<!DOCTYPE html>\n", /web page/],
    ["libinput debug-events", "-event5   DEVICE_ADDED  panel\n", /debug-events log has no touches/],
    ["a trace under a title", 'title\n{"format":"touchtrace","version":1}\n', /start with its/],
    ["a scene", '// saved\n{"root":{"role":"window"}}\n', /this is a scene.*--scene/],
    ["expected output", '$ cat\n{"t":1,"type":"gesture","id":"ts:tap"}\n', /replay's output/],
    ["a keyboard", "E: 0.000001 0001 001e 1\nE: 0.000001 0000 0000 0\n", /no touch positions/],
    ["a mouse", evemu("left=1", "left=0"), /no touch positions/],
    ["a log cut down by grep", "EV_ABS ABS_MT_POSITION_X 00000064\n", /no SYN_REPORT/],
    ["a hovering pen", evemu("X=1 Y=1 Z=1"), /positions but no touch/],
  ] as const
) {
  Deno.test(`${what} is refused, and told why`, () => rejects(readText(text), message));
}

Deno.test("endless input that is no recording is refused", async () => {
  let chunks = 0;
  function* endless() {
    for (const lines = utf8("y\n".repeat(10_000));; chunks++) yield lines;
  }
  await rejects(readAll(endless()), /not a recording/);
  equal(chunks, 5);
});

Deno.test("a described screen with no touches is a trace with no events, if it was left idle", async () => {
  const added = "-event5 DEVICE_ADDED  Generated touchscreen  seat0 default group2 cap:t\n";
  const heads = ["evtest.txt", "getevent.txt", "libinput.yml"].map((name) =>
    textOf(name).replace(/^(?:Event: |\[| +- evdev)[^]*/m, "")
  );
  for (const text of [textOf("evemu.desc"), added, ...heads]) {
    const { header, events } = await readText(text, { idle: true });
    deepEqual([header.device?.name, events], ["Generated touchscreen", []]);
    await rejects(readText(text), TouchtraceError);
  }
  await rejects(readText(evemu("left=1"), { idle: true }), /no touch positions/);
});
