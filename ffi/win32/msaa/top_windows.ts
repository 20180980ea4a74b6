import { DWORD, fromWide } from "../../struct.ts";
import { user32 } from "../bindings/libraries.ts";
import { guardedCallback } from "../callback.ts";
import { library } from "../library.ts";

export const windowQueries = library("user32.dll", {
  EnumWindows: ["i32", "u64", "u64"],
  /** Unlike `GetWindowTextW`, it never waits for the window to answer. */
  InternalGetWindowText: ["i32", "u64", "buffer", "i32"],
  IsWindowVisible: ["i32", "u64"],
  IsHungAppWindow: ["i32", "u64"],
  GetMenu: ["u64", "u64"],
});

const dwmapi = library("dwmapi.dll", {
  DwmGetWindowAttribute: ["i32", "u64", "u32", "buffer", "u32"],
});

export const DWMWA_CLOAKED = 14;

const MAX_TITLE_UNITS = 1024;

/** A top-level window that the user can see, or could restore. */
export interface TopWindow {
  handle: bigint;
  title: string;
  minimised: boolean;
  hung: boolean;
}

/** The windows that have a title, from the front to the back. */
export function topWindows(): TopWindow[] {
  const handles: bigint[] = [];
  using collect = guardedCallback(["u64", "u64"], (handle) => BigInt(handles.push(handle)));
  windowQueries.EnumWindows(collect.address, 0n);
  return handles.filter((handle) => windowQueries.IsWindowVisible(handle) && !isCloaked(handle))
    .map((handle) => ({
      handle,
      title: titleOf(handle),
      minimised: user32.IsIconic(handle) !== 0,
      hung: windowQueries.IsHungAppWindow(handle) !== 0,
    })).filter(({ title }) => title !== "");
}

function titleOf(handle: bigint): string {
  const units = new Uint16Array(MAX_TITLE_UNITS);
  windowQueries.InternalGetWindowText(handle, units, units.length);
  return fromWide(units);
}

/** A suspended Store app, or a window on another virtual desktop, counts as visible but is not. */
function isCloaked(handle: bigint): boolean {
  const cloaked = new Uint32Array(1);
  return dwmapi.has("DwmGetWindowAttribute") &&
    dwmapi.DwmGetWindowAttribute(handle, DWMWA_CLOAKED, cloaked, DWORD.size) === 0 &&
    cloaked[0] !== 0;
}
