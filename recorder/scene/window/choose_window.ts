import type { TopWindow } from "../../../ffi/win32/msaa/top_windows.ts";
import { quote, TouchtraceError, type Warn } from "../../base/error.ts";

const LISTED_TITLES = 10;

/** The window with a title, or else the only one whose title contains it, in any letter case. */
export function chooseWindow(
  windows: readonly TopWindow[],
  title: string,
  { onWarning }: { onWarning?: Warn } = {},
): TopWindow {
  const wanted = title.trim().toLowerCase();
  // A console puts the command that it is running in its title, and so would always match.
  const others = windows.filter((window) => !/\bsnapshot\b.* --window\b/.test(window.title));
  const exact = others.filter((window) => window.title.trim().toLowerCase() === wanted);
  const partial = others.filter((window) => window.title.toLowerCase().includes(wanted));
  if (exact.length === 0 && partial.length !== 1) {
    throw new TouchtraceError(
      partial.length === 0
        ? `no window's title contains ${quote(title)}; the open ones are: ${titlesOf(others)}`
        : `${partial.length} windows' titles contain ${quote(title)}; give more of one: ${
          titlesOf(partial)
        }`,
    );
  }
  if (exact.length > 1) {
    onWarning?.(`${exact.length} windows are called ${quote(title)}; this is the frontmost`);
  }
  const window = exact[0] ?? partial[0];
  if (window.minimised || window.hung) {
    const trouble = window.hung ? "not responding" : "minimised; restore it first";
    throw new TouchtraceError(`the window ${quote(window.title)} is ${trouble}`);
  }
  return window;
}

function titlesOf(windows: readonly TopWindow[]): string {
  const titles = windows.slice(0, LISTED_TITLES).map(({ title }) => quote(title));
  if (windows.length > LISTED_TITLES) titles.push(`and ${windows.length - LISTED_TITLES} more`);
  return titles.join(", ") || "none";
}
