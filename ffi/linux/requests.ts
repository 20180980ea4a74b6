// The ioctl requests of evdev and uinput, named and called as the C macros are.

import { LONG } from "../struct.ts";
import { input_absinfo, uinput_abs_setup, uinput_setup } from "./structs.ts";

const DIRECTIONS = { none: 0, write: 1, read: 2 };

/** `_IOC`, for one driver's letter. */
function requestsOf(letter: string) {
  return (direction: keyof typeof DIRECTIONS, number: number, size = 0): number =>
    (DIRECTIONS[direction] << 30 | size << 16 | letter.charCodeAt(0) << 8 | number) >>> 0;
}

const evdev = requestsOf("E");
const uinput = requestsOf("U");

export const EVIOCGMTSLOTS = (size: number): number => evdev("read", 0x0a, size);
export const EVIOCGKEY = (size: number): number => evdev("read", 0x18, size);
export const EVIOCGABS = (axis: number): number => evdev("read", 0x40 + axis, input_absinfo.size);
export const EVIOCSCLOCKID = evdev("write", 0xa0, LONG.size);

export const UI_DEV_CREATE = uinput("none", 1);
export const UI_DEV_SETUP = uinput("write", 3, uinput_setup.size);
export const UI_ABS_SETUP = uinput("write", 4, uinput_abs_setup.size);
export const UI_SET_EVBIT = uinput("write", 100, LONG.size);
export const UI_SET_KEYBIT = uinput("write", 101, LONG.size);
export const UI_SET_PROPBIT = uinput("write", 110, LONG.size);
