import * as win from "./bindings/constants.ts";
import { user32 } from "./bindings/libraries.ts";
import { RAWHID, RAWINPUTDEVICE, RAWINPUTHEADER } from "./bindings/structs.ts";
import { lastError, Win32Error } from "./library.ts";

/** From the HID Usage Tables' Digitizers page. */
const TOUCH_SCREEN_USAGE = 0x04;

/** Sends the window a `WM_INPUT` for every touchscreen report, whichever app is in front. */
export function watchTouchscreens(window: bigint): Disposable {
  const request = (dwFlags: number, hwndTarget: bigint): Uint8Array<ArrayBuffer> =>
    RAWINPUTDEVICE.encode({
      usUsagePage: win.HID_USAGE_PAGE_DIGITIZER,
      usUsage: TOUCH_SCREEN_USAGE,
      dwFlags,
      hwndTarget,
    });
  const { size } = RAWINPUTDEVICE;
  const flags = win.RIDEV_INPUTSINK | win.RIDEV_DEVNOTIFY;
  user32.checked.RegisterRawInputDevices(request(flags, window), 1, size);
  return {
    [Symbol.dispose]: () =>
      void user32.RegisterRawInputDevices(request(win.RIDEV_REMOVE, 0n), 1, size),
  };
}

/** The HID reports of a `WM_INPUT`, oldest first. */
export function readRawInput(handle: bigint): { device: bigint; reports: Uint8Array[] } {
  const bytes = sizedRead(
    "GetRawInputData",
    (data, size) => user32.GetRawInputData(handle, win.RID_INPUT, data, size, RAWINPUTHEADER.size),
  );
  const { dwType, hDevice: device } = RAWINPUTHEADER.decode(bytes);
  if (dwType !== win.RIM_TYPEHID) return { device, reports: [] };
  const body = bytes.subarray(RAWINPUTHEADER.size);
  const { dwSizeHid: size, dwCount: length } = RAWHID.decode(body);
  const data = body.subarray(RAWHID.offsets.bRawData);
  return {
    device,
    reports: Array.from({ length }, (_, index) => data.subarray(index * size, (index + 1) * size)),
  };
}

/** What the `HidP` functions need to read a device's reports. */
export function readPreparsedData(device: bigint): Uint8Array<ArrayBuffer> {
  return sizedRead(
    "GetRawInputDeviceInfoW",
    (data, size) => user32.GetRawInputDeviceInfoW(device, win.RIDI_PREPARSEDDATA, data, size),
  );
}

/** Asks for the size, then for the data. These functions fail with -1. */
function sizedRead(
  name: string,
  read: (data: Uint8Array<ArrayBuffer> | null, size: Uint32Array<ArrayBuffer>) => number,
): Uint8Array<ArrayBuffer> {
  const size = new Uint32Array(1);
  if (read(null, size) < 0 || size[0] === 0) throw new Win32Error(name, lastError());
  const data = new Uint8Array(size[0]);
  if (read(data, size) < 0) throw new Win32Error(name, lastError());
  return data;
}
