/* Power saving and the lock screen. A panel reports nothing while its display is off. As with
 * Modern Standby, a window hears only of what it has registered for. */
#include "digitizer.h"

static const GUID DISPLAY_STATUS = {
    0x2b84c20e, 0xad23, 0x4ddf, {0x93, 0xdb, 0x05, 0xff, 0xbd, 0x7e, 0xfc, 0xa5}};

BOOL display_off;
static EXECUTION_STATE state = ES_CONTINUOUS;
static HWND suspend_listener, display_listener, session_listener;

static EXECUTION_STATE WINAPI set_execution_state(EXECUTION_STATE wanted) {
  EXECUTION_STATE before = state;
  if (wanted & ES_CONTINUOUS) state = wanted;
  note("execution state %lx", wanted);
  return before;
}

static HPOWERNOTIFY WINAPI register_suspend(HWND hwnd, DWORD flags) {
  if (flags != DEVICE_NOTIFY_WINDOW_HANDLE) return refuse(ERROR_INVALID_PARAMETER, "suspend flags"), NULL;
  return suspend_listener = hwnd, &suspend_listener;
}

static HPOWERNOTIFY WINAPI register_setting(HWND hwnd, const GUID *which, DWORD flags) {
  if (flags != DEVICE_NOTIFY_WINDOW_HANDLE || !IsEqualGUID(which, &DISPLAY_STATUS)) {
    return refuse(ERROR_INVALID_PARAMETER, "RegisterPowerSettingNotification"), NULL;
  }
  return display_listener = hwnd, &display_listener;
}

static BOOL WINAPI unregister(HWND *listener) {
  if (listener != &suspend_listener && listener != &display_listener) {
    return refuse(ERROR_INVALID_HANDLE, "no such power notification");
  }
  return *listener = NULL, TRUE;
}

static BOOL WINAPI register_session(HWND hwnd, DWORD flags) {
  return session_listener = hwnd, TRUE;
}

static BOOL WINAPI unregister_session(HWND hwnd) {
  return IsWindow(hwnd) || refuse(ERROR_INVALID_HANDLE, "session notification outlived its window");
}

static void set_display(BOOL on) {
  struct { GUID which; DWORD length, value; } change = {DISPLAY_STATUS, sizeof(DWORD), on};
  display_off = !on;
  if (!display_listener) return;
  SendMessageW(display_listener, WM_POWERBROADCAST, PBT_POWERSETTINGCHANGE, (LPARAM)&change);
}

static void tell(HWND listener, UINT message, WPARAM event) {
  if (listener) SendMessageW(listener, message, event, 0);
}

void change_power(const char *what) {
  if (!strcmp(what, "timeout")) {
    BOOL held = state & ES_DISPLAY_REQUIRED && state & ES_SYSTEM_REQUIRED;
    if (!held) set_display(FALSE);
  } else if (!strcmp(what, "dark") || !strcmp(what, "lit")) {
    set_display(what[0] == 'l');
  } else if (!strcmp(what, "sleep") || !strcmp(what, "wake")) {
    tell(suspend_listener, WM_POWERBROADCAST, what[0] == 's' ? PBT_APMSUSPEND : PBT_APMRESUMEAUTOMATIC);
  } else {
    tell(session_listener, WM_WTSSESSION_CHANGE, what[0] == 'l' ? WTS_SESSION_LOCK : WTS_SESSION_UNLOCK);
  }
}

static BOOL WINAPI set_process_information(HANDLE process, PROCESS_INFORMATION_CLASS kind,
                                           PROCESS_POWER_THROTTLING_STATE *wanted, DWORD size) {
  if (process != GetCurrentProcess() || kind != ProcessPowerThrottling || size != sizeof *wanted ||
      wanted->Version != PROCESS_POWER_THROTTLING_CURRENT_VERSION) {
    return refuse(ERROR_INVALID_PARAMETER, "SetProcessInformation");
  }
  ULONG off = wanted->ControlMask & ~wanted->StateMask;
  if (off & PROCESS_POWER_THROTTLING_IGNORE_TIMER_RESOLUTION) note("timer period honoured");
  return TRUE;
}

const StandIn power_stand_ins[] = {
    {"SetThreadExecutionState", set_execution_state},
    {"RegisterSuspendResumeNotification", register_suspend},
    {"UnregisterSuspendResumeNotification", unregister},
    {"RegisterPowerSettingNotification", register_setting},
    {"UnregisterPowerSettingNotification", unregister},
    {"WTSRegisterSessionNotification", register_session},
    {"WTSUnRegisterSessionNotification", unregister_session},
    {"SetProcessInformation", set_process_information},
    {0},
};
