import { library } from "../../../ffi/win32/library.ts";
import { pumpMessages } from "../../../ffi/win32/message_pump.ts";
import { Window } from "../../../ffi/win32/window.ts";

const WM_GETTEXTLENGTH = 0x0e;
const { SendMessageW } = library("user32.dll", {
  SendMessageW: ["i64", "u64", "u32", "u64", "u64"],
});

using target = new Window({
  title: "12345678",
  kind: "framed",
  bounds: { x: 0, y: 0, width: 200, height: 200 },
});
target.on(WM_GETTEXTLENGTH, () => {
  throw new Error("a fault in a handler");
});
console.log(`Windows got ${SendMessageW(target.handle, WM_GETTEXTLENGTH, 0n, 0n)}`);
await pumpMessages(0).catch((error) => console.log(`the pump threw: ${error.message}`));
