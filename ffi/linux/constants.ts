// Named as in the C headers, so that a test can ask the compiler about each.

export const O_RDONLY = 0;
export const O_WRONLY = 1;
export const O_NONBLOCK = 0x800;
export const O_CLOEXEC = 0x80000;

export const POLLIN = 1;
export const CLOCK_MONOTONIC = 1;

export const EPERM = 1;
export const ENOENT = 2;
export const EAGAIN = 11;
export const EACCES = 13;
export const ENODEV = 19;

export const BUS_VIRTUAL = 6;
export const KEY_CNT = 0x300;
