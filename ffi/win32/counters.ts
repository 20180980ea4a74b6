import { kernel32 } from "./bindings/libraries.ts";

/** The clocks by which Windows stamps input. */
export interface Counters {
  readonly countsPerSecond: number;
  /** `QueryPerformanceCounter`. */
  count(): bigint;
  /** `GetTickCount`: milliseconds that wrap at 32 bits. */
  tick(): number;
}

export function systemCounters(): Counters {
  const value = new BigInt64Array(1);
  kernel32.QueryPerformanceFrequency(value);
  return {
    countsPerSecond: Number(value[0]),
    count(): bigint {
      kernel32.QueryPerformanceCounter(value);
      return value[0];
    },
    tick: kernel32.GetTickCount,
  };
}
