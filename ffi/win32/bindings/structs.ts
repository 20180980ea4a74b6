import { BYTE, DWORD, LONG, QWORD, SHORT, struct, unused, wideChars, WORD } from "../../struct.ts";

export const POINT = struct("POINT", { x: LONG, y: LONG });

export const POINTS = struct("POINTS", { x: SHORT, y: SHORT });

export const RECT = struct("RECT", { left: LONG, top: LONG, right: LONG, bottom: LONG });

export const MSG = struct("MSG", {
  hwnd: QWORD,
  message: DWORD,
  wParam: QWORD,
  lParam: QWORD,
  time: DWORD,
  pt: POINT,
});

export const WNDCLASSEXW = struct("WNDCLASSEXW", {
  cbSize: DWORD,
  style: DWORD,
  lpfnWndProc: QWORD,
  cbClsExtra: LONG,
  cbWndExtra: LONG,
  hInstance: QWORD,
  hIcon: QWORD,
  hCursor: QWORD,
  hbrBackground: QWORD,
  lpszMenuName: QWORD,
  lpszClassName: QWORD,
  hIconSm: QWORD,
});

export const PAINTSTRUCT = struct("PAINTSTRUCT", {
  hdc: QWORD,
  fErase: LONG,
  rcPaint: RECT,
  _reserved: unused(DWORD, 10),
});

export const MONITORINFOEXW = struct("MONITORINFOEXW", {
  cbSize: DWORD,
  rcMonitor: RECT,
  rcWork: RECT,
  dwFlags: DWORD,
  szDevice: wideChars(32),
});

export const DEVMODEW = struct("DEVMODEW", {
  _nameAndVersions: unused(WORD, 34),
  dmSize: WORD,
  _settings: unused(WORD, 57),
  dmDisplayFrequency: DWORD,
  _printing: unused(DWORD, 8),
});

export const OSVERSIONINFOW = struct("OSVERSIONINFOW", {
  dwOSVersionInfoSize: DWORD,
  _version: unused(DWORD, 2),
  dwBuildNumber: DWORD,
  _platformAndServicePack: unused(DWORD, 65),
});

export const POWERBROADCAST_SETTING = struct("POWERBROADCAST_SETTING", {
  _setting: unused(DWORD, 4),
  DataLength: DWORD,
  Data: BYTE,
});

export const PROCESS_POWER_THROTTLING_STATE = struct("PROCESS_POWER_THROTTLING_STATE", {
  Version: DWORD,
  ControlMask: DWORD,
  StateMask: DWORD,
});

export const PROPERTYKEY = struct("PROPERTYKEY", { _fmtid: unused(DWORD, 4), pid: DWORD });

export const GESTUREINFO = struct("GESTUREINFO", {
  cbSize: DWORD,
  dwFlags: DWORD,
  dwID: DWORD,
  hwndTarget: QWORD,
  ptsLocation: POINTS,
  dwInstanceID: DWORD,
  dwSequenceID: DWORD,
  ullArguments: QWORD,
  cbExtraArgs: DWORD,
});

export const GESTURECONFIG = struct("GESTURECONFIG", {
  dwID: DWORD,
  dwWant: DWORD,
  dwBlock: DWORD,
});

export const GESTURENOTIFYSTRUCT = struct("GESTURENOTIFYSTRUCT", {
  cbSize: DWORD,
  dwFlags: DWORD,
  hwndTarget: QWORD,
  ptsLocation: POINTS,
  dwInstanceID: DWORD,
});

export const TOUCHINPUT = struct("TOUCHINPUT", {
  x: LONG,
  y: LONG,
  hSource: QWORD,
  dwID: DWORD,
  dwFlags: DWORD,
  dwMask: DWORD,
  dwTime: DWORD,
  dwExtraInfo: QWORD,
  cxContact: DWORD,
  cyContact: DWORD,
});

export const POINTER_INFO = struct("POINTER_INFO", {
  pointerType: DWORD,
  pointerId: DWORD,
  frameId: DWORD,
  pointerFlags: DWORD,
  sourceDevice: QWORD,
  _target: unused(QWORD),
  ptPixelLocation: POINT,
  _himetric: unused(POINT),
  ptPixelLocationRaw: POINT,
  _himetricRaw: unused(POINT),
  dwTime: DWORD,
  historyCount: DWORD,
  _keys: unused(DWORD, 2),
  PerformanceCount: QWORD,
  _buttons: unused(DWORD),
});

export const POINTER_TOUCH_INFO = struct("POINTER_TOUCH_INFO", {
  pointerInfo: POINTER_INFO,
  touchFlags: DWORD,
  touchMask: DWORD,
  rcContact: RECT,
  rcContactRaw: RECT,
  orientation: DWORD,
  pressure: DWORD,
});

export const POINTER_DEVICE_INFO = struct("POINTER_DEVICE_INFO", {
  displayOrientation: DWORD,
  device: QWORD,
  pointerDeviceType: DWORD,
  monitor: QWORD,
  startingCursorId: DWORD,
  maxActiveContacts: WORD,
  productString: wideChars(520),
});

export const KBDLLHOOKSTRUCT = struct("KBDLLHOOKSTRUCT", {
  vkCode: DWORD,
  scanCode: DWORD,
  flags: DWORD,
  time: DWORD,
  dwExtraInfo: QWORD,
});

export const RAWINPUTDEVICE = struct("RAWINPUTDEVICE", {
  usUsagePage: WORD,
  usUsage: WORD,
  dwFlags: DWORD,
  hwndTarget: QWORD,
});

export const RAWINPUTHEADER = struct("RAWINPUTHEADER", {
  dwType: DWORD,
  dwSize: DWORD,
  hDevice: QWORD,
  wParam: QWORD,
});

export const RAWHID = struct("RAWHID", { dwSizeHid: DWORD, dwCount: DWORD, bRawData: BYTE });

export const HIDP_CAPS = struct("HIDP_CAPS", {
  Usage: WORD,
  UsagePage: WORD,
  InputReportByteLength: WORD,
  _reserved: unused(WORD, 19),
  NumberLinkCollectionNodes: WORD,
  NumberInputButtonCaps: WORD,
  NumberInputValueCaps: WORD,
  _otherCounts: unused(WORD, 7),
});

export const HIDP_LINK_COLLECTION_NODE = struct("HIDP_LINK_COLLECTION_NODE", {
  _usage: unused(WORD, 2),
  Parent: WORD,
  _relatives: unused(WORD, 3),
  _type: unused(DWORD),
  _context: unused(QWORD),
});

const CAPS_START = {
  UsagePage: WORD,
  ReportID: BYTE,
  IsAlias: BYTE,
  BitField: WORD,
  LinkCollection: WORD,
  LinkUsage: WORD,
  LinkUsagePage: WORD,
  IsRange: BYTE,
};

const CAPS_END = {
  /** Shares its place with `NotRange.Usage`. */
  "Range.UsageMin": WORD,
  "Range.UsageMax": WORD,
  _indices: unused(WORD, 6),
};

export const HIDP_BUTTON_CAPS = struct("HIDP_BUTTON_CAPS", {
  ...CAPS_START,
  _reserved: unused(DWORD, 10),
  ...CAPS_END,
});

export const HIDP_VALUE_CAPS = struct("HIDP_VALUE_CAPS", {
  ...CAPS_START,
  _flags: unused(BYTE, 5),
  BitSize: WORD,
  ReportCount: WORD,
  _reserved: unused(WORD, 5),
  UnitsExp: DWORD,
  Units: DWORD,
  LogicalMin: LONG,
  LogicalMax: LONG,
  PhysicalMin: LONG,
  PhysicalMax: LONG,
  ...CAPS_END,
});
