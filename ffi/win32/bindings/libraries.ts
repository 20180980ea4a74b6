import { library } from "../library.ts";

// Each signature is the result's type, then the parameters'.

export const user32 = library("user32.dll", {
  RegisterClassExW: ["u16", "buffer"],
  UnregisterClassW: ["i32", "buffer", "u64"],
  // deno-fmt-ignore
  CreateWindowExW: [
    "u64", "u32", "buffer", "buffer", "u32", "i32", "i32", "i32", "i32", "u64", "u64", "u64", "u64",
  ],
  DestroyWindow: ["i32", "u64"],
  DefWindowProcW: ["i64", "u64", "u32", "u64", "u64"],
  LoadCursorW: ["u64", "u64", "u64"],
  SetWindowPos: ["i32", "u64", "i64", "i32", "i32", "i32", "i32", "u32"],
  SetForegroundWindow: ["i32", "u64"],
  SetLayeredWindowAttributes: ["i32", "u64", "u32", "u8", "u32"],
  SetWindowFeedbackSetting: ["i32", "u64", "u32", "u32", "u32", "buffer"],
  FindWindowExW: ["u64", "i64", "u64", "buffer", "buffer"],
  GetForegroundWindow: ["u64"],
  GetWindowThreadProcessId: ["u32", "u64", "buffer"],
  GetClientRect: ["i32", "u64", "buffer"],
  ClientToScreen: ["i32", "u64", "buffer"],
  IsIconic: ["i32", "u64"],
  /** A `POINT` passed by value travels as one 64-bit integer. */
  WindowFromPoint: ["u64", "u64"],
  SetTimer: ["u64", "u64", "u64", "u32", "u64"],

  MsgWaitForMultipleObjectsEx: ["u32", "u32", "buffer", "u32", "u32", "u32"],
  PeekMessageW: ["i32", "buffer", "u64", "u32", "u32", "u32"],
  DispatchMessageW: ["i64", "buffer"],
  PostQuitMessage: ["void", "i32"],
  GetMessageExtraInfo: ["u64"],

  InvalidateRect: ["i32", "u64", "buffer", "i32"],
  UpdateWindow: ["i32", "u64"],
  BeginPaint: ["u64", "u64", "buffer"],
  EndPaint: ["i32", "u64", "buffer"],
  DrawTextW: ["i32", "u64", "buffer", "i32", "buffer", "u32"],

  SetProcessDpiAwarenessContext: ["i32", "i64"],
  SetProcessDPIAware: ["i32"],
  SetThreadDpiAwarenessContext: ["i64", "i64"],
  GetDpiForWindow: ["u32", "u64"],
  EnumDisplayMonitors: ["i32", "u64", "buffer", "u64", "u64"],
  GetMonitorInfoW: ["i32", "u64", "buffer"],
  EnumDisplaySettingsW: ["i32", "buffer", "u32", "buffer"],

  GetSystemMetrics: ["i32", "i32"],
  GetPointerDevices: ["i32", "buffer", "buffer"],
  GetPointerDeviceRects: ["i32", "u64", "buffer", "buffer"],

  SetGestureConfig: ["i32", "u64", "u32", "u32", "buffer", "u32"],
  GetGestureConfig: ["i32", "u64", "u32", "u32", "buffer", "buffer", "u32"],
  GetGestureInfo: ["i32", "u64", "buffer"],
  GetGestureExtraArgs: ["i32", "u64", "u32", "buffer"],
  CloseGestureInfoHandle: ["i32", "u64"],

  GetPointerType: ["i32", "u32", "buffer"],
  GetPointerTouchInfo: ["i32", "u32", "buffer"],
  GetPointerTouchInfoHistory: ["i32", "u32", "buffer", "buffer"],
  GetPointerFrameTouchInfoHistory: ["i32", "u32", "buffer", "buffer", "buffer"],
  RegisterTouchWindow: ["i32", "u64", "u32"],
  GetTouchInputInfo: ["i32", "u64", "u32", "buffer", "i32"],
  InitializeTouchInjection: ["i32", "u32", "u32"],
  InjectTouchInput: ["i32", "u32", "buffer"],

  RegisterRawInputDevices: ["i32", "buffer", "u32", "u32"],
  GetRawInputData: ["i32", "u64", "u32", "buffer", "buffer", "u32"],
  GetRawInputDeviceInfoW: ["i32", "u64", "u32", "buffer", "buffer"],

  SetWindowsHookExW: ["u64", "i32", "u64", "u64", "u32"],
  UnhookWindowsHookEx: ["i32", "u64"],
  CallNextHookEx: ["i64", "u64", "i32", "u64", "u64"],
  GetKeyState: ["i16", "i32"],
  GetKeyboardLayout: ["u64", "u32"],
  MapVirtualKeyExW: ["u32", "u32", "u32", "u64"],
  SetWinEventHook: ["u64", "u32", "u32", "u64", "u64", "u32", "u32", "u32"],
  UnhookWinEvent: ["i32", "u64"],

  RegisterSuspendResumeNotification: ["u64", "u64", "u32"],
  UnregisterSuspendResumeNotification: ["i32", "u64"],
  RegisterPowerSettingNotification: ["u64", "u64", "buffer", "u32"],
  UnregisterPowerSettingNotification: ["i32", "u64"],
});

export const kernel32 = library("kernel32.dll", {
  GetModuleHandleW: ["u64", "buffer"],
  QueryPerformanceCounter: ["i32", "buffer"],
  QueryPerformanceFrequency: ["i32", "buffer"],
  GetTickCount: ["u32"],
  SetThreadExecutionState: ["u32", "u32"],
  GetCurrentProcess: ["u64"],
  SetProcessInformation: ["i32", "u64", "i32", "buffer", "u32"],
  OpenProcess: ["u64", "u32", "i32", "u32"],
  QueryFullProcessImageNameW: ["i32", "u64", "u32", "buffer", "buffer"],
  CloseHandle: ["i32", "u64"],
  GetStdHandle: ["u64", "u32"],
  GetConsoleMode: ["i32", "u64", "buffer"],
  SetConsoleMode: ["i32", "u64", "u32"],
});

export const ntdll = library("ntdll.dll", { RtlGetVersion: ["i32", "buffer"] });

export const advapi32 = library("advapi32.dll", {
  RegGetValueW: ["i32", "i64", "buffer", "buffer", "u32", "buffer", "buffer", "buffer"],
  OpenProcessToken: ["i32", "u64", "u32", "buffer"],
  GetTokenInformation: ["i32", "u64", "i32", "buffer", "u32", "buffer"],
});

export const wtsapi32 = library("wtsapi32.dll", {
  WTSRegisterSessionNotification: ["i32", "u64", "u32"],
  WTSUnRegisterSessionNotification: ["i32", "u64"],
});

export const shell32 = library("shell32.dll", {
  SHGetPropertyStoreForWindow: ["i32", "u64", "buffer", "buffer"],
});

export const gdi32 = library("gdi32.dll", {
  CreateCompatibleDC: ["u64", "u64"],
  CreateCompatibleBitmap: ["u64", "u64", "i32", "i32"],
  CreateSolidBrush: ["u64", "u32"],
  CreatePen: ["u64", "i32", "i32", "u32"],
  // deno-fmt-ignore
  CreateFontW: [
    "u64", "i32", "i32", "i32", "i32", "i32", "u32", "u32", "u32", "u32", "u32", "u32", "u32", "u32",
    "buffer",
  ],
  GetStockObject: ["u64", "i32"],
  SelectObject: ["u64", "u64", "u64"],
  DeleteObject: ["i32", "u64"],
  DeleteDC: ["i32", "u64"],
  SetBkMode: ["i32", "u64", "i32"],
  SetTextColor: ["u32", "u64", "u32"],
  RoundRect: ["i32", "u64", "i32", "i32", "i32", "i32", "i32", "i32"],
  Ellipse: ["i32", "u64", "i32", "i32", "i32", "i32"],
  Polyline: ["i32", "u64", "buffer", "i32"],
  BitBlt: ["i32", "u64", "i32", "i32", "i32", "i32", "u64", "i32", "i32", "u32"],
});

export const uxtheme = library("uxtheme.dll", {
  BeginPanningFeedback: ["i32", "u64"],
  UpdatePanningFeedback: ["i32", "u64", "i32", "i32", "i32"],
  EndPanningFeedback: ["i32", "u64", "i32"],
});

export const shcore = library("shcore.dll", {
  SetProcessDpiAwareness: ["i32", "i32"],
  GetDpiForMonitor: ["i32", "u64", "i32", "buffer", "buffer"],
});

export const winmm = library("winmm.dll", {
  timeBeginPeriod: ["u32", "u32"],
  timeEndPeriod: ["u32", "u32"],
});

export const hid = library("hid.dll", {
  HidP_GetCaps: ["i32", "buffer", "buffer"],
  HidP_GetLinkCollectionNodes: ["i32", "buffer", "buffer", "buffer"],
  HidP_GetButtonCaps: ["i32", "i32", "buffer", "buffer", "buffer"],
  HidP_GetValueCaps: ["i32", "i32", "buffer", "buffer", "buffer"],
  HidP_GetUsageValue: ["i32", "i32", "u16", "u16", "u16", "buffer", "buffer", "buffer", "u32"],
  HidP_GetUsageValueArray: [
    "i32",
    "i32",
    "u16",
    "u16",
    "u16",
    "buffer",
    "u16",
    "buffer",
    "buffer",
    "u32",
  ],
  HidP_GetUsages: ["i32", "i32", "u16", "u16", "buffer", "buffer", "buffer", "buffer", "u32"],
});
