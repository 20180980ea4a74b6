/* What keeps touch from a program on Windows as it ships: the shell, a screen reader, and the
 * apps that run as administrator. */
#define COBJMACROS
#define CONST_VTABLE
#include "digitizer.h"
#include <propsys.h>

#define FIRST_WINDOWS_11_BUILD 22000
#define SHELL_FINGERS 3
#define EDGE_PX 8

static BOOL edge_swipes_off;

static LONG WINAPI get_version(OSVERSIONINFOW *info) {
  if (info->dwOSVersionInfoSize < sizeof *info) return refuse(0, "OSVERSIONINFOW size"), -1;
  LONG(WINAPI * wines)(OSVERSIONINFOW *) =
      (void *)GetProcAddress(GetModuleHandleW(L"ntdll.dll"), "RtlGetVersion");
  LONG status = wines(info);
  if (setting("BUILD")) info->dwBuildNumber = atoi(setting("BUILD"));
  return status;
}

static BOOL has_shell_gestures(void) {
  DWORD on = 1, size = sizeof on;
  if (!setting("BUILD") || atoi(setting("BUILD")) < FIRST_WINDOWS_11_BUILD) return FALSE;
  RegGetValueW(HKEY_CURRENT_USER, L"Control Panel\\Desktop", L"TouchGestureSetting",
               RRF_RT_REG_DWORD, NULL, &on, &size);
  return on;
}

static BOOL is_down(const Contact *c) {
  return c->phase == 'd' || c->phase == 'm';
}

static BOOL lands_at_edge(const Frame *frame) {
  const Contact *c = frame->contacts;
  return c->phase == 'd' && (c->x < EDGE_PX || c->x >= GetSystemMetrics(SM_CXSCREEN) - EDGE_PX);
}

/* Which messages a window gets at a takeover is not documented. Here the fingers that it has had
 * are cancelled, and it hears of none until all have lifted. */
BOOL reaches_window(Frame *frame) {
  static BOOL taken;
  if (FindWindowExW(HWND_MESSAGE, NULL, L"inputTouchWindowClass", NULL)) return FALSE;
  int down = 0, had = 0;
  for (int at = 0; at < frame->count; at++) down += is_down(&frame->contacts[at]);
  if (taken) return taken = down > 0, FALSE;
  taken = (down >= SHELL_FINGERS && has_shell_gestures()) ||
          (setting("EDGE_SWIPES") && !edge_swipes_off && lands_at_edge(frame));
  if (!taken) return TRUE;
  for (int at = 0; at < frame->count; at++) {
    if (frame->contacts[at].phase == 'd') continue;
    frame->contacts[had] = frame->contacts[at];
    frame->contacts[had++].phase = 'c';
  }
  return frame->count = had;
}

static HRESULT WINAPI set_value(IPropertyStore *self, REFPROPERTYKEY key, REFPROPVARIANT value) {
  static const PROPERTYKEY NO_EDGE_GESTURES = {
      {0x32ce38b2, 0x2c9a, 0x41b1, {0x9b, 0xc5, 0xb3, 0x78, 0x43, 0x94, 0xaa, 0x44}}, 2};
  if (memcmp(key, &NO_EDGE_GESTURES, sizeof *key) || (value->vt != VT_BOOL && value->vt != VT_EMPTY)) {
    return refuse(0, "a window property's key or type"), E_INVALIDARG;
  }
  edge_swipes_off = value->vt == VT_BOOL && value->boolVal == VARIANT_TRUE;
  note("edge swipes %s", edge_swipes_off ? "off" : "on");
  return S_OK;
}

static ULONG WINAPI release(IPropertyStore *self) {
  return note("edge swipes released"), 0;
}

static HRESULT WINAPI get_property_store(HWND hwnd, REFIID iid, void **out) {
  static const IID PROPERTY_STORE = {
      0x886d8eeb, 0x8cf2, 0x4446, {0x8d, 0x02, 0xcd, 0xba, 0x1d, 0xbd, 0xcf, 0x99}};
  static const IPropertyStoreVtbl methods = {.SetValue = set_value, .Release = release};
  static IPropertyStore store = {&methods};
  if (!IsWindow(hwnd) || !IsEqualIID(iid, &PROPERTY_STORE)) {
    return refuse(0, "SHGetPropertyStoreForWindow"), E_NOINTERFACE;
  }
  return *out = &store, S_OK;
}

static BOOL WINAPI set_feedback(HWND hwnd, FEEDBACK_TYPE type, DWORD flags, UINT32 size, const BOOL *on) {
  if (!IsWindow(hwnd) || flags || size != sizeof *on) {
    return refuse(ERROR_INVALID_PARAMETER, "SetWindowFeedbackSetting");
  }
  return note("feedback %d %s", type, *on ? "on" : "off"), TRUE;
}

static BOOL is_elevated(HANDLE process) {
  char path[MAX_PATH];
  DWORD size = sizeof path;
  return setting("ELEVATED") && QueryFullProcessImageNameA(process, 0, path, &size) &&
         strstr(path, setting("ELEVATED"));
}

/* Wine runs everything as administrator. A token here is an event that is set if it is elevated. */
static BOOL WINAPI open_token(HANDLE process, DWORD access, HANDLE *token) {
  if (access != TOKEN_QUERY) return refuse(ERROR_ACCESS_DENIED, "OpenProcessToken %lx", access);
  return *token = CreateEventW(NULL, TRUE, is_elevated(process), NULL), TRUE;
}

static BOOL WINAPI read_token(HANDLE token, TOKEN_INFORMATION_CLASS kind, TOKEN_ELEVATION *out,
                              DWORD size, DWORD *used) {
  if (kind != TokenElevation || size != sizeof *out) return refuse(ERROR_BAD_LENGTH, "token class");
  out->TokenIsElevated = WaitForSingleObject(token, 0) == WAIT_OBJECT_0;
  return *used = size, TRUE;
}

const StandIn rival_stand_ins[] = {
    {"RtlGetVersion", get_version},
    {"SHGetPropertyStoreForWindow", get_property_store},
    {"SetWindowFeedbackSetting", set_feedback},
    {"OpenProcessToken", open_token},
    {"GetTokenInformation", read_token},
    {0},
};
