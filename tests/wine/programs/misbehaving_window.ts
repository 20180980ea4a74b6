import { WM_CLOSE, WM_GESTURE } from "../../../ffi/win32/bindings/constants.ts";
import { user32 } from "../../../ffi/win32/bindings/libraries.ts";
import { GESTURECONFIG, GESTUREINFO } from "../../../ffi/win32/bindings/structs.ts";
import { type InjectedContact, Injector } from "../../../ffi/win32/injector.ts";
import { attempt } from "../../../ffi/win32/library.ts";
import { pumpMessages } from "../../../ffi/win32/message_pump.ts";
import { Window } from "../../../ffi/win32/window.ts";

using injector = new Injector();
const finger = (phase: InjectedContact["phase"], slot = 0, x = 5) => ({ phase, slot, x, y: 5 });
for (
  const frames of [
    [[finger("move")]],
    [[finger("down", 0, -5)]],
    [[finger("down")], [finger("up", 0, 6)]],
    [[finger("down")], [finger("down", 1)]],
  ]
) attempt(() => frames.forEach((frame) => injector.inject(frame)));

const bounds = { x: 0, y: 0, width: 200, height: 200 };
using target = new Window({ title: "", kind: "framed", bounds });
user32.SetGestureConfig(target.handle, 0, 1, GESTURECONFIG.encode({ dwID: 3 }), 16);
const faults = [
  (handle: bigint) => void user32.GetGestureInfo(handle, GESTUREINFO.encode({ cbSize: 48 })),
  (handle: bigint) => void user32.CloseGestureInfoHandle(handle),
  () => 0n,
];
let closed = false;
target.on(WM_GESTURE, (_id, handle) => faults.shift()!(handle));
target.on(WM_CLOSE, () => BigInt(!(closed = true)));
target.show();
while (!closed) await pumpMessages(15);
