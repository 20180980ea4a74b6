import * as win from "./bindings/constants.ts";
import { shell32, user32 } from "./bindings/libraries.ts";
import { PROPERTYKEY } from "./bindings/structs.ts";
import { Win32Error } from "./library.ts";
import { ComObject, enterCom, guidOf } from "./com/object.ts";
import { COM, INTERFACES, VARIANT } from "./com/declarations.ts";

/** `PKEY_EdgeGesture_DisableTouchWhenFullscreen`. */
const NO_EDGE_GESTURES = { fmtid: "32ce38b2-2c9a-41b1-9bc5-b3784394aa44", pid: 2 };
const VARIANT_TRUE = 0xffffn;

const TOUCH_FEEDBACKS = [
  win.FEEDBACK_TOUCH_CONTACTVISUALIZATION,
  win.FEEDBACK_TOUCH_TAP,
  win.FEEDBACK_TOUCH_DOUBLETAP,
  win.FEEDBACK_TOUCH_PRESSANDHOLD,
  win.FEEDBACK_TOUCH_RIGHTTAP,
  win.FEEDBACK_GESTURE_PRESSANDTAP,
];

/** Lets a full-screen window have the swipes that start at an edge. Dispose of it before the window. */
export function keepEdgeSwipes(window: bigint): Disposable {
  using resources = new DisposableStack();
  resources.use(enterCom());
  const { IPropertyStore } = INTERFACES;
  let result = 0;
  const store = resources.use(ComObject.from(IPropertyStore, (out) => {
    result = shell32.SHGetPropertyStoreForWindow(window, guidOf(IPropertyStore.iid), out);
    return result >= 0;
  }));
  if (!store) throw new Win32Error("SHGetPropertyStoreForWindow", result >>> 0);
  const key = PROPERTYKEY.encode({ pid: NO_EDGE_GESTURES.pid });
  key.set(guidOf(NO_EDGE_GESTURES.fmtid));
  // A PROPVARIANT is laid out as a VARIANT.
  if (!store.call("SetValue", key, VARIANT.encode({ vt: COM.VT_BOOL, llVal: VARIANT_TRUE }))) {
    throw new Win32Error("IPropertyStore::SetValue", 0);
  }
  // Windows does not free a window's properties with it. An empty value removes one.
  resources.defer(() => void store.call("SetValue", key, VARIANT.allocate()));
  return resources.move();
}

/** Stops Windows from drawing its own rings and squares under fingers on a window. */
export function hideTouchFeedback(window: bigint): void {
  const off = new Int32Array(1);
  for (const feedback of TOUCH_FEEDBACKS) {
    user32.checked.SetWindowFeedbackSetting(window, feedback, 0, off.byteLength, off);
  }
}
