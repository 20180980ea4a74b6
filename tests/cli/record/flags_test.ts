import assert from "node:assert/strict";
import { chooseRecorder, hostName, portNumber } from "../../../cli/record/flags.ts";

Deno.test("each system records by its own means, and the guided test is served off Windows", () => {
  const on = (flags: Parameters<typeof chooseRecorder>[0]) =>
    ["windows", "linux"].map((os) => chooseRecorder({ enable: [], keys: false, ...flags }, os));
  assert.deepEqual(on({}), ["windows", "linux"]);
  assert.deepEqual(on({ idle: true, system: true }), ["windows", "linux"]);
  assert.deepEqual(on({ guided: true }), ["windows", "serve"]);
  assert.deepEqual(on({ serve: true, port: "0" }), ["serve", "serve"]);
  assert.deepEqual(on({ guided: true, writePage: "a.html" }), ["writePage", "writePage"]);
  assert.equal(chooseRecorder({ guided: true, host: "::1" }, "darwin"), "serve");
  assert.throws(() => chooseRecorder({}, "darwin"), /add --serve/);
});

Deno.test("a flag that the recorder would not heed is refused, with the reason", () => {
  for (
    const [flags, os, words] of [
      [{ host: "0.0.0.0" }, "linux", "--host needs --serve"],
      [{ guided: true, port: "80" }, "windows", "--port needs --serve"],
      [{ keys: true }, "linux", "--keys needs Windows"],
      [{ enable: ["pan"] }, "linux", "--enable needs Windows"],
      [{ screen: "9x9" }, "windows", "--screen needs Linux"],
      [{ serve: true, system: true }, "windows", "--system cannot go with --serve"],
      [{ guided: true, digitizer: "1" }, "linux", "--digitizer cannot go with --guided"],
      [{ guided: true, idle: true }, "linux", "--guided cannot go with --idle"],
      [{ writePage: "a.html", output: "b" }, "linux", "--output cannot go with --write-page"],
      [{ writePage: "a.html", idle: true }, "linux", "needs --duration"],
    ] satisfies [...Parameters<typeof chooseRecorder>, string][]
  ) assert.throws(() => chooseRecorder(flags, os), new RegExp(words));
});

Deno.test("a host is an address or a name with no port, and a port is a number", () => {
  assert.deepEqual(["0.0.0.0", "[::1]", "::", "my-pc.local"].map(hostName), [
    "0.0.0.0",
    "::1",
    "::",
    "my-pc.local",
  ]);
  for (const text of ["", "localhost:80", "http://a"]) {
    assert.throws(() => hostName(text), /--host is/);
  }
  assert.deepEqual(["0", "65535"].map(portNumber), [0, 65535]);
  for (const text of ["", "-1", "65536", "8e3"]) assert.throws(() => portNumber(text), /--port is/);
});
