import { placed, type Warn } from "../../recorder/base/error.ts";

/** In one add-on or gestures.ini. NVDA itself has a few hundred. */
export const MAX_BINDINGS = 5000;

const MAX_WARNINGS = 50;

/** Passes on a file's first warnings, each once, and when disposed of says how many more it had. */
export function limitedWarnings(
  file: string,
  warn: Warn,
): Disposable & { add: Warn; readonly isEmpty: boolean } {
  const given = new Set<string>();
  let more = 0;
  return {
    add(message): void {
      if (given.has(message)) return;
      if (given.size === MAX_WARNINGS) more++;
      else {
        given.add(message);
        warn(message);
      }
    },
    get isEmpty(): boolean {
      return given.size === 0;
    },
    [Symbol.dispose](): void {
      if (more > 0) warn(placed(`${more} more warnings`, { file }));
    },
  };
}
