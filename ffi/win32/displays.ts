import * as win from "./bindings/constants.ts";
import { wide } from "../struct.ts";
import { shcore, user32 } from "./bindings/libraries.ts";
import { DEVMODEW, MONITORINFOEXW } from "./bindings/structs.ts";
import { guardedCallback, throwCallbackFailure } from "./callback.ts";
import { attempt } from "./library.ts";
import { type Rect, rectOf } from "./rect.ts";

export interface Monitor {
  handle: bigint;
  /** Such as `\\.\DISPLAY1`. */
  name: string;
  bounds: Rect;
  /** Without the taskbar. */
  workArea: Rect;
  primary: boolean;
  dpi: number | undefined;
  refreshHz: number | undefined;
}

/** In the order of `DPI_AWARENESS`. Only `perMonitor` gives physical pixels on every monitor. */
export const DPI_AWARENESSES = ["unaware", "system", "perMonitor"] as const;

export type DpiAwareness = typeof DPI_AWARENESSES[number];

/** Asks for physical pixels, and says what was granted. Call before any window or monitor is used. */
export function becomeDpiAware(): DpiAwareness {
  const contexts = [
    win.DPI_AWARENESS_CONTEXT_PER_MONITOR_AWARE_V2,
    win.DPI_AWARENESS_CONTEXT_PER_MONITOR_AWARE,
  ];
  const granted =
    contexts.some((context) => attempt(() => user32.SetProcessDpiAwarenessContext(context))) ||
    attempt(() => shcore.SetProcessDpiAwareness(win.PROCESS_PER_MONITOR_DPI_AWARE)) === 0 ||
    // A manifest or a compatibility setting has fixed the process's, but a thread may still differ.
    contexts.some((context) => attempt(() => user32.SetThreadDpiAwarenessContext(context)));
  if (granted) return "perMonitor";
  return attempt(() => user32.SetProcessDPIAware()) ? "system" : "unaware";
}

/** Every monitor, the primary one first. */
export function listMonitors(): Monitor[] {
  const handles: bigint[] = [];
  using collect = guardedCallback(["u64", "u64", "u64", "u64"], (handle) => {
    handles.push(handle);
    return 1n;
  });
  user32.EnumDisplayMonitors(0n, null, collect.address, 0n);
  throwCallbackFailure();
  return handles.flatMap((handle) => attempt(() => describe(handle)) ?? [])
    .sort((a, b) => Number(b.primary) - Number(a.primary));
}

function describe(handle: bigint): Monitor {
  const bytes = MONITORINFOEXW.encode({ cbSize: MONITORINFOEXW.size });
  user32.checked.GetMonitorInfoW(handle, bytes);
  const { szDevice, rcMonitor, rcWork, dwFlags } = MONITORINFOEXW.decode(bytes);
  const [dpi, dpiDown] = [new Uint32Array(1), new Uint32Array(1)];
  attempt(() => shcore.GetDpiForMonitor(handle, win.MDT_EFFECTIVE_DPI, dpi, dpiDown));
  const mode = DEVMODEW.encode({ dmSize: DEVMODEW.size });
  attempt(() => user32.EnumDisplaySettingsW(wide(szDevice), win.ENUM_CURRENT_SETTINGS, mode));
  const refreshHz = DEVMODEW.decode(mode).dmDisplayFrequency;
  return {
    handle,
    name: szDevice,
    bounds: rectOf(rcMonitor),
    workArea: rectOf(rcWork),
    primary: (dwFlags & win.MONITORINFOF_PRIMARY) !== 0,
    dpi: dpi[0] || undefined,
    // 0 and 1 both stand for the hardware's default.
    refreshHz: refreshHz > 1 ? refreshHz : undefined,
  };
}
