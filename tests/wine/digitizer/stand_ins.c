/* Chooses which function answers, and keeps the settings and the log. */
#include "digitizer.h"

/* The newest window that can be touched, or that asked for Raw Input. */
HWND window;
/* The touchscreen that touches come from. */
HANDLE speaker = DEVICE;

const char *setting(const char *name) {
  char variable[64];
  snprintf(variable, sizeof variable, "DIGITIZER_%s", name);
  return getenv(variable);
}

static void write_log(const char *prefix, const char *format, va_list values) {
  static SRWLOCK lock = SRWLOCK_INIT;
  static FILE *file;
  AcquireSRWLockExclusive(&lock);
  if (!file) file = fopen(setting("LOG"), "ab");
  char line[4096];
  vsnprintf(line, sizeof line, format, values);
  fprintf(file, "%s%s\n", prefix, line);
  fflush(file);
  ReleaseSRWLockExclusive(&lock);
}

void note(const char *format, ...) {
  va_list values;
  va_start(values, format);
  write_log("", format, values);
  va_end(values);
}

BOOL refuse(DWORD error, const char *format, ...) {
  va_list values;
  va_start(values, format);
  write_log("violation ", format, values);
  va_end(values);
  SetLastError(error);
  return FALSE;
}

int from_hex(const char *text, BYTE *bytes) {
  int length = strlen(text) / 2;
  for (int at = 0; at < length; at++) {
    bytes[at] = strtol((char[]){text[at * 2], text[at * 2 + 1], 0}, NULL, 16);
  }
  return length;
}

static int WINAPI get_system_metrics(int index) {
  if (index == SM_DIGITIZER) return NID_INTEGRATED_TOUCH | NID_MULTI_INPUT | NID_READY;
  return index == SM_MAXIMUMTOUCHES ? 10 : GetSystemMetrics(index);
}

static BOOL WINAPI get_pointer_devices(UINT32 *count, POINTER_DEVICE_INFO *devices) {
  UINT32 all = setting("SECOND_SCREEN") ? 3 : 2;
  if (devices && *count < all) return refuse(ERROR_INSUFFICIENT_BUFFER, "too few pointer devices");
  *count = all;
  if (!devices) return TRUE;
  HMONITOR monitor = MonitorFromPoint((POINT){0, 0}, MONITOR_DEFAULTTOPRIMARY);
  DWORD orientation = setting("ORIENTATION") ? atoi(setting("ORIENTATION")) : 1;
  devices[0] = (POINTER_DEVICE_INFO){
      1, (HANDLE)0x7000, POINTER_DEVICE_TYPE_INTEGRATED_PEN, monitor, 1, 1, L"Virtual pen"};
  devices[1] = (POINTER_DEVICE_INFO){
      orientation, DEVICE, POINTER_DEVICE_TYPE_TOUCH, monitor, 2, 10, L"Virtual touchscreen"};
  if (all == 2) return TRUE;
  devices[2] = (POINTER_DEVICE_INFO){
      1, SECOND_DEVICE, POINTER_DEVICE_TYPE_TOUCH, monitor, 12, 10, L"Second touchscreen"};
  return TRUE;
}

static BOOL WINAPI get_pointer_device_rects(HANDLE device, RECT *himetric, RECT *display) {
  BOOL known = setting("PANELS") || (device >= (HANDLE)0x7000 && device <= SECOND_DEVICE);
  if (!known) return refuse(ERROR_INVALID_HANDLE, "no device");
  *display = (RECT){0, 0, GetSystemMetrics(SM_CXSCREEN), GetSystemMetrics(SM_CYSCREEN)};
  /* Five pixels to the millimetre. */
  *himetric = (RECT){0, 0, display->right * 20, display->bottom * 20};
  return TRUE;
}

static LRESULT WINAPI def_window_proc(HWND hwnd, UINT message, WPARAM wparam, LPARAM lparam) {
  if (message == WM_WINDOWPOSCHANGED && ((WINDOWPOS *)lparam)->flags & SWP_SHOWWINDOW &&
      !(GetWindowLongW(hwnd, GWL_EXSTYLE) & WS_EX_TRANSPARENT)) {
    window = hwnd;
    start_script();
  }
  if (message == WM_NCDESTROY && hwnd == window) window = NULL, touch_window = FALSE;
  if (message == WM_ENTERSIZEMOVE) note("dragging");
  if (message == WM_EXITSIZEMOVE) note("dropped the window");
  forwarded_contact(message, lparam);
  forwarded_gesture(message, lparam);
  forwarded_raw_input(message);
  /* Wine would take the digitizer's handles for its own. */
  BOOL ours = message == WM_GESTURE || message == WM_TOUCH || message == WM_INPUT;
  return ours ? 0 : DefWindowProcW(hwnd, message, wparam, lparam);
}

static BOOL WINAPI fail(void) {
  SetLastError(ERROR_ACCESS_DENIED);
  return FALSE;
}

static const StandIn device_stand_ins[] = {
    {"GetSystemMetrics", get_system_metrics},
    {"GetPointerDevices", get_pointer_devices},
    {"GetPointerDeviceRects", get_pointer_device_rects},
    {"DefWindowProcW", def_window_proc},
    {0},
};

static BOOL is_listed(const char *list, const char *name) {
  char word[128];
  snprintf(word, sizeof word, ",%s,", name);
  return setting(list) && strstr(setting(list), word);
}

FARPROC stand_in_for(const char *name, FARPROC wines) {
  if (!setting("LOG") || is_listed("WINES", name)) return wines;
  if (is_listed("MISSING", name)) return NULL;
  if (is_listed("FAILING", name)) return (FARPROC)(void *)fail;
  const StandIn *tables[] = {panel_stand_ins,   device_stand_ins,    contact_stand_ins,
                             gesture_stand_ins, raw_input_stand_ins, injection_stand_ins,
                             rival_stand_ins,   power_stand_ins};
  for (int table = setting("PANELS") ? 0 : 1; table < ARRAYSIZE(tables); table++) {
    for (const StandIn *entry = tables[table]; entry->name; entry++) {
      if (strcmp(entry->name, name)) continue;
      if (table == 0) load_panels();
      return entry->function;
    }
  }
  return wines;
}
