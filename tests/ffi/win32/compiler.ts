import { join } from "node:path";
import type { Struct } from "../../../ffi/struct.ts";
import { scratch } from "../../support/scratch.ts";
import { run } from "../../wine/toolchain.ts";

/** Has the C compiler assert each claim against the Windows headers; throws with those that fail. */
export async function assertInC(claims: string[], headers: string[]) {
  using files = scratch({
    "claims.c": [
      "#define _WIN32_WINNT 0x0A00",
      ...["windows.h", "stddef.h", ...headers].map((header) => `#include <${header}>`),
      ...claims.map((claim) => `_Static_assert(${claim}, "${claim}");`),
    ].join("\n"),
  });
  await run("x86_64-w64-mingw32-gcc", ["-fsyntax-only", join(files.root, "claims.c")]);
}

/** What a declared struct claims about its size, and each named field's place and size. */
// deno-lint-ignore no-explicit-any
export function layoutClaims({ name, size, offsets, fields }: Struct<any>) {
  return [
    `sizeof(${name}) == ${size}`,
    ...Object.entries(offsets).filter(([field]) => !field.startsWith("_")).flatMap((
      [field, offset],
    ) => [
      `offsetof(${name}, ${field}) == ${offset}`,
      `sizeof(((${name} *)0)->${field}) == ${fields[field].size}`,
    ]),
  ];
}
