import { SYSTEM_ROLES, SYSTEM_STATES } from "../../../../ffi/win32/msaa/constants.ts";
import { COM, INTERFACES, VARIANT } from "../../../../ffi/win32/com/declarations.ts";
import { DWMWA_CLOAKED } from "../../../../ffi/win32/msaa/top_windows.ts";
import { NO_WINE } from "../../../wine/toolchain.ts";
import { assertInC, layoutClaims } from "../compiler.ts";

Deno.test("COM's and MSAA's layouts, vtable slots and constants are the Windows headers'", {
  ignore: NO_WINE,
}, async () => {
  const slots = (["IUnknown", "IServiceProvider", "IPropertyStore", "IAccessible"] as const)
    .flatMap((name) =>
      Object.entries(INTERFACES[name].slots)
        .map(([method, slot]) => `offsetof(${name}Vtbl, ${method}) == ${slot} * sizeof(void *)`)
    );
  await assertInC([
    ...layoutClaims(VARIANT),
    ...["lVal", "bstrVal", "pdispVal"]
      .map((field) => `offsetof(VARIANT, ${field}) == ${VARIANT.offsets.llVal}`),
    ...slots,
    ...Object.entries({ ...COM, DWMWA_CLOAKED }).map(([name, value]) => `${name} == ${value}`),
    ...SYSTEM_ROLES.map((name, at) => `ROLE_SYSTEM_${name} == ${at + 1}`),
    ...Object.entries(SYSTEM_STATES).map(([name, bit]) => `STATE_SYSTEM_${name} == ${bit}`),
  ], ["oleacc.h", "servprov.h", "dwmapi.h", "propsys.h"]);
});
