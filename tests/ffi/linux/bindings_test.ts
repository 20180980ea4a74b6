import { rejects } from "node:assert/strict";
import * as constants from "../../../ffi/linux/constants.ts";
import * as requests from "../../../ffi/linux/requests.ts";
import * as structs from "../../../ffi/linux/structs.ts";
import { LONG, SHORT, struct } from "../../../ffi/struct.ts";
import * as codes from "../../../recorder/formats/evdev/codes.ts";
import { lacks } from "../../linux/machine.ts";
import { scratch } from "../../support/scratch.ts";
import { run } from "../../wine/toolchain.ts";
import { layoutClaims } from "../win32/compiler.ts";

const HEADERS = ["errno.h", "fcntl.h", "poll.h", "stddef.h", "time.h", "linux/uinput.h"];
const ignore = lacks("gcc");

async function assertInC(claims: string[]) {
  using files = scratch({
    "claims.c": [
      ...HEADERS.map((header) => `#include <${header}>`),
      ...claims.map((claim) => `_Static_assert(${claim}, "${claim}");`),
    ].join("\n"),
  });
  await run("gcc", ["-fsyntax-only", files.path("claims.c")]);
}

Deno.test("every Linux struct is laid out as the C compiler lays it out", { ignore }, async () => {
  await assertInC(Object.values(structs).flatMap(layoutClaims));
});

Deno.test(
  "every request, constant and event code has its value in the headers",
  { ignore },
  async () => {
    const { EV, SYN, BTN, ABS, INPUT_PROP, MT_TOOL } = codes;
    await assertInC([
      ...Object.entries({ ...constants, ...requests }).flatMap(([name, value]) =>
        typeof value === "number"
          ? `${name} == ${value}u`
          : [0, 0x35, 44].map((argument) => `${name}(${argument}) == ${value(argument)}u`)
      ),
      ...Object.entries({ EV, SYN, BTN, ABS, INPUT_PROP, MT_TOOL }).flatMap(([prefix, group]) =>
        Object.entries(group).map(([name, code]) => `${prefix}_${name} == ${code}`)
      ),
    ]);
  },
);

Deno.test("a Linux struct with two fields swapped is caught", { ignore }, async () => {
  const swapped = struct("struct pollfd", { fd: LONG, revents: SHORT, events: SHORT });
  await rejects(assertInC(layoutClaims(swapped)), /offsetof\(struct pollfd, revents\) == 4/);
});
