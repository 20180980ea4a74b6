import { rejects } from "node:assert/strict";
import * as constants from "../../../ffi/win32/bindings/constants.ts";
import * as structs from "../../../ffi/win32/bindings/structs.ts";
import { DWORD, struct } from "../../../ffi/struct.ts";
import { NO_WINE } from "../../wine/toolchain.ts";
import { assertInC, layoutClaims } from "./compiler.ts";

const HEADERS = ["hidsdi.h", "hidpi.h", "shellscalingapi.h", "tpcshrd.h", "wtsapi32.h"];

Deno.test(
  "every struct is laid out as the C compiler lays it out",
  { ignore: NO_WINE },
  async () => {
    await assertInC(Object.values(structs).flatMap(layoutClaims), HEADERS);
  },
);

Deno.test("every constant has its value in the Windows headers", { ignore: NO_WINE }, async () => {
  const claims = Object.entries(constants).map(([name, value]) =>
    typeof value === "bigint" ? `(LONG_PTR)${name} == ${value}` : `(DWORD)${name} == ${value}u`
  );
  await assertInC(claims, HEADERS);
});

Deno.test("a struct with two fields swapped is caught", { ignore: NO_WINE }, async () => {
  const swapped = struct("GESTURECONFIG", { dwID: DWORD, dwBlock: DWORD, dwWant: DWORD });
  await rejects(assertInC(layoutClaims(swapped), []), /offsetof\(GESTURECONFIG, dwBlock\) == 4/);
});
