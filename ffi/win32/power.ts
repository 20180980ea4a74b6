import * as win from "./bindings/constants.ts";
import { kernel32, user32, wtsapi32 } from "./bindings/libraries.ts";
import { POWERBROADCAST_SETTING } from "./bindings/structs.ts";
import { attempt } from "./library.ts";
import { guidOf } from "./com/object.ts";
import type { Window } from "./window.ts";

/** The ways in which a session stops taking touch. */
export type Absence = "asleep" | "dark" | "locked";

const GUID_SESSION_DISPLAY_STATUS = "2b84c20e-ad23-4ddf-93db-05ffbd7efca5";

/** Keeps the display on and the machine awake, however long nobody touches it. */
export function stayAwake(): Disposable {
  kernel32.checked.SetThreadExecutionState(
    win.ES_CONTINUOUS + win.ES_DISPLAY_REQUIRED + win.ES_SYSTEM_REQUIRED,
  );
  return { [Symbol.dispose]: () => void kernel32.SetThreadExecutionState(win.ES_CONTINUOUS) };
}

/** Tells when each absence begins and ends, as far as this Windows can. */
export function watchAbsences(
  window: Window,
  onChange: (absence: Absence, begun: boolean) => void,
): Disposable {
  window.on(win.WM_POWERBROADCAST, (wParam, lParam) => {
    const event = Number(wParam);
    if (event === win.PBT_APMSUSPEND) onChange("asleep", true);
    if (event === win.PBT_APMRESUMEAUTOMATIC) onChange("asleep", false);
    if (event !== win.PBT_POWERSETTINGCHANGE) return;
    onChange("dark", POWERBROADCAST_SETTING.decodeAt(lParam).Data === win.PowerMonitorOff);
  });
  window.on(win.WM_WTSSESSION_CHANGE, (wParam) => {
    if (Number(wParam) === win.WTS_SESSION_LOCK) onChange("locked", true);
    if (Number(wParam) === win.WTS_SESSION_UNLOCK) onChange("locked", false);
  });
  const { handle } = window;
  const flags = win.DEVICE_NOTIFY_WINDOW_HANDLE;
  const registrations = new DisposableStack();
  // A machine with Modern Standby tells only those who ask, and puts the display out well before.
  attempt(() =>
    registrations.adopt(
      user32.checked.RegisterSuspendResumeNotification(handle, flags),
      (notice) => void attempt(() => user32.UnregisterSuspendResumeNotification(notice)),
    )
  );
  attempt(() =>
    registrations.adopt(
      user32.checked
        .RegisterPowerSettingNotification(handle, guidOf(GUID_SESSION_DISPLAY_STATUS), flags),
      (notice) => void user32.UnregisterPowerSettingNotification(notice),
    )
  );
  attempt(() => {
    wtsapi32.checked.WTSRegisterSessionNotification(handle, win.NOTIFY_FOR_THIS_SESSION);
    registrations.defer(() => void wtsapi32.WTSUnRegisterSessionNotification(handle));
  });
  return registrations;
}
