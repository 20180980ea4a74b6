import { deepEqual, equal, rejects, throws } from "node:assert/strict";
import { gunzipSync } from "node:zlib";
import { openOutput, writeOutput } from "../../../../recorder/base/io/output.ts";
import { readTextFile } from "../../../../recorder/base/io/text_file.ts";
import { scratch, utf16 } from "../../../support/scratch.ts";

const NOT_LINUX = Deno.build.os !== "linux";
const names = (root: string) => [...Deno.readDirSync(root)].map(({ name }) => name).sort();

Deno.test("a file is replaced only once the new one is complete", async () => {
  using folder = scratch({ "a.txt": "old" });
  {
    using output = await openOutput(folder.path("a.txt"));
    output.write("new");
    output.flush();
    equal(folder.read("a.txt"), "old");
    output.commit();
  }
  equal(folder.read("a.txt"), "new");
  deepEqual(names(folder.root), ["a.txt"]);
});

Deno.test("work that is given up leaves the old file, and nothing else", async () => {
  using folder = scratch({ "a.txt": "old" });
  {
    using output = await openOutput(folder.path("a.txt"));
    output.write("x".repeat(100_000));
  }
  equal(folder.read("a.txt"), "old");
  deepEqual(names(folder.root), ["a.txt"]);
});

Deno.test(
  "a link is written through, and permissions are kept",
  { ignore: NOT_LINUX },
  async () => {
    using folder = scratch({ "a.txt": "old" });
    Deno.chmodSync(folder.path("a.txt"), 0o600);
    Deno.symlinkSync("a.txt", folder.path("link"));
    await writeOutput(folder.path("link"), "new");
    equal(folder.read("a.txt"), "new");
    equal(Deno.statSync(folder.path("a.txt")).mode! & 0o777, 0o600);
  },
);

Deno.test("a name that ends in .gz is compressed, however long or empty the text", async () => {
  using folder = scratch();
  for (const text of ["é😀\n".repeat(50_000), ""]) {
    await writeOutput(folder.path("a.gz"), text);
    const bytes = Deno.readFileSync(folder.path("a.gz"));
    deepEqual([bytes[0], gunzipSync(bytes).toString()], [0x1f, text]);
  }
});

Deno.test("a full disk is an error", { ignore: NOT_LINUX }, async () => {
  await rejects(writeOutput("/dev/full", "x"), /\/dev\/full: cannot write: the disk is full/);
});

Deno.test("a file that must be kept is not opened", async () => {
  using folder = scratch({ "a.txt": "old" });
  await rejects(openOutput(folder.path("a.txt"), { inPlace: true, keepExisting: true }), /--force/);
  equal(folder.read("a.txt"), "old");
});

Deno.test("a gzipped scene or config is named as that", async () => {
  using folder = scratch();
  await writeOutput(folder.path("a.json.gz"), "{}");
  throws(() => readTextFile(folder.path("a.json.gz")), /is gzipped; unpack it first/);
});

Deno.test("a whole text file is decoded, within a limit", () => {
  using folder = scratch({ wide: utf16("é\r\nb"), latin: new Uint8Array([97, 10, 0xe9]) });
  deepEqual(readTextFile(folder.path("wide")), { text: "é\nb", encoding: "utf-16le" });
  throws(() => readTextFile(folder.path("latin")), /latin:2: not valid UTF-8/);
  throws(() => readTextFile(folder.path("wide"), { limitBytes: 4 }), /larger than the limit/);
});

Deno.test(
  "a link to a file that is not there yet stays a link",
  { ignore: NOT_LINUX },
  async () => {
    using folder = scratch();
    Deno.symlinkSync("a.txt", folder.path("near"));
    Deno.symlinkSync(folder.path("near"), folder.path("far"));
    await writeOutput(folder.path("far"), "new");
    equal(folder.read("a.txt"), "new");
    equal(Deno.readLinkSync(folder.path("near")), "a.txt");
  },
);

Deno.test("the longest name that a folder allows is written", { ignore: NOT_LINUX }, async () => {
  using folder = scratch();
  const name = "語".repeat(85);
  await writeOutput(folder.path(name), "new");
  deepEqual(names(folder.root), [name]);
});

Deno.test("a path through a file cannot be written", { ignore: NOT_LINUX }, async () => {
  using folder = scratch({ "a.txt": "old" });
  await rejects(writeOutput(folder.path("a.txt/b"), "x"), /cannot write: part of the path is not/);
});

// Nothing is read-only to root.
Deno.test(
  "a read-only file is not replaced",
  { ignore: NOT_LINUX || Deno.uid() === 0 },
  async () => {
    using folder = scratch({ "a.txt": "old" });
    Deno.chmodSync(folder.path("a.txt"), 0o444);
    await rejects(writeOutput(folder.path("a.txt"), "new"), /cannot write: permission denied/);
    equal(folder.read("a.txt"), "old");
  },
);
