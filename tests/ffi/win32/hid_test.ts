import { deepEqual } from "node:assert/strict";
import { HIDP_VALUE_CAPS } from "../../../ffi/win32/bindings/structs.ts";
import { fieldsOf } from "../../../ffi/win32/hid.ts";

Deno.test("X and Y declared as a range are two fields, however the parser counts them", () => {
  for (const ReportCount of [1, 2]) {
    const range = { IsRange: 1, "Range.UsageMin": 0x30, "Range.UsageMax": 0x31 };
    const caps = HIDP_VALUE_CAPS.encode({ ...range, BitSize: 16, ReportCount });
    const fields = fieldsOf(HIDP_VALUE_CAPS.decode(caps));
    deepEqual(fields.map(({ usage, count }) => [usage, count]), [[0x30, 1], [0x31, 1]]);
  }
});
