import { CLOCK_MONOTONIC, O_CLOEXEC, POLLIN } from "./constants.ts";
import { pollfd, timespec } from "./structs.ts";

const SYMBOLS = {
  open: { parameters: ["buffer", "i32"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
  read: { parameters: ["i32", "buffer", "usize"], result: "isize" },
  write: { parameters: ["i32", "buffer", "usize"], result: "isize" },
  ioctl: { parameters: ["i32", "u64", "buffer"], result: "i32" },
  ioctlValue: { name: "ioctl", parameters: ["i32", "u64", "u64"], result: "i32" },
  // The one call that leaves this thread, and so the one whose errno cannot be read.
  poll: { parameters: ["buffer", "u64", "i32"], result: "i32", nonblocking: true },
  clock_gettime: { parameters: ["i32", "buffer"], result: "i32" },
  strerror: { parameters: ["i32"], result: "pointer" },
  __errno_location: { parameters: [], result: "pointer" },
} as const;

type Libc = Deno.DynamicLibrary<typeof SYMBOLS>["symbols"] & { errno: Deno.UnsafePointerView };

let loaded: Libc | undefined;

/** Loaded at the first call, so that importing needs no permission. */
function libc(): Libc {
  if (loaded) return loaded;
  const { symbols } = Deno.dlopen("libc.so.6", SYMBOLS);
  return loaded = { ...symbols, errno: new Deno.UnsafePointerView(symbols.__errno_location()!) };
}

/** A system call that failed. */
export class SystemError extends Error {
  override readonly name: string = "SystemError";
  readonly errno: number;

  constructor(action: string, errno: number) {
    super(`cannot ${action}: ${Deno.UnsafePointerView.getCString(libc().strerror(errno)!)}`);
    this.errno = errno;
  }
}

/** Whether something thrown is a system call's failure with one of these numbers. */
export function failedWith(error: unknown, ...errnos: number[]): boolean {
  return error instanceof SystemError && errnos.includes(error.errno);
}

/** The time on the clock that never steps, and that stands still while the machine sleeps. */
export function monotonicUs(): number {
  const bytes = timespec.allocate();
  libc().clock_gettime(CLOCK_MONOTONIC, bytes);
  const { tv_sec, tv_nsec } = timespec.decode(bytes);
  return Number(tv_sec * 1_000_000n + tv_nsec / 1000n);
}

/** An open file. Each method throws a `SystemError` where its call fails. */
export class DeviceFile implements Disposable {
  readonly #path: string;
  readonly #fd: number;

  constructor(path: string, flags: number) {
    const name = new TextEncoder().encode(`${path}\0`);
    this.#path = path;
    this.#fd = this.#checked("open", libc().open(name, flags | O_CLOEXEC));
  }

  /** Gives the number of bytes that were read. */
  read(bytes: Uint8Array<ArrayBuffer>): number {
    return this.#checked("read", libc().read(this.#fd, bytes, BigInt(bytes.length)));
  }

  write(bytes: Uint8Array<ArrayBuffer>): void {
    for (let rest = bytes; rest.length > 0;) {
      const written = this.#checked("write", libc().write(this.#fd, rest, BigInt(rest.length)));
      rest = rest.subarray(written);
    }
  }

  /** `ioctl`, with a number or with memory that the driver reads or fills. */
  control(request: number, argument: number | ArrayBufferView<ArrayBuffer> = 0): void {
    const result = typeof argument === "number"
      ? libc().ioctlValue(this.#fd, BigInt(request), BigInt(argument))
      : libc().ioctl(this.#fd, BigInt(request), argument);
    this.#checked("control", result);
  }

  /** Waits until there is something to read, the device goes, a signal comes or the time is up. */
  async poll(timeoutMs: number): Promise<void> {
    await libc().poll(pollfd.encode({ fd: this.#fd, events: POLLIN }), 1n, timeoutMs);
  }

  [Symbol.dispose](): void {
    libc().close(this.#fd);
  }

  #checked(verb: string, result: number | bigint): number {
    if (result >= 0) return Number(result);
    const errno = libc().errno.getInt32();
    throw new SystemError(`${verb} ${this.#path}`, errno);
  }
}
