import { placed, type Warn } from "../../recorder/base/error.ts";

/** In one add-on or gestures.ini. NVDA itself has a few hundred. */
export const MAX_BINDINGS = 5000;

const MAX_WARNINGS = 50;

/** Passes on a file's first warnings, one for each key, and when disposed of says how many more it had. */
export function limitedWarnings(
  file: string,
  warn: Warn,
  keyOf: (message: string) => string = (message) => message,
): Disposable & { add: Warn; readonly isEmpty: boolean } {
  const given = new Set<string>();
  return {
    add(message): void {
      const key = keyOf(message);
      if (!given.has(key) && given.add(key).size <= MAX_WARNINGS) warn(message);
    },
    get isEmpty(): boolean {
      return given.size === 0;
    },
    [Symbol.dispose](): void {
      const more = given.size - MAX_WARNINGS;
      if (more > 0) warn(placed(`${more} more warnings`, { file }));
    },
  };
}
