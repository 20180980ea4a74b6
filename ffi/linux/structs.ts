// From linux/input.h, linux/uinput.h, poll.h and time.h. x86-64 and AArch64 lay them out alike.

import { chars, DWORD, LONG, QWORD, SHORT, struct, WORD } from "../struct.ts";

export const timeval = struct("struct timeval", { tv_sec: QWORD, tv_usec: QWORD });

export const timespec = struct("struct timespec", { tv_sec: QWORD, tv_nsec: QWORD });

export const pollfd = struct("struct pollfd", { fd: LONG, events: SHORT, revents: SHORT });

export const input_event = struct("struct input_event", {
  time: timeval,
  type: WORD,
  code: WORD,
  value: LONG,
});

export const input_id = struct("struct input_id", {
  bustype: WORD,
  vendor: WORD,
  product: WORD,
  version: WORD,
});

export const input_absinfo = struct("struct input_absinfo", {
  value: LONG,
  minimum: LONG,
  maximum: LONG,
  fuzz: LONG,
  flat: LONG,
  resolution: LONG,
});

export const uinput_setup = struct("struct uinput_setup", {
  id: input_id,
  name: chars(80),
  ff_effects_max: DWORD,
});

export const uinput_abs_setup = struct("struct uinput_abs_setup", {
  code: WORD,
  absinfo: input_absinfo,
});
