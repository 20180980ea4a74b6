// Named as in the Windows headers, with which a test compares every value.

// Messages
export const WM_MOVE = 0x3;
export const WM_SIZE = 0x5;
export const WM_PAINT = 0xf;
export const WM_CLOSE = 0x10;
export const WM_ERASEBKGND = 0x14;
export const WM_ENDSESSION = 0x16;
export const WM_CANCELMODE = 0x1f;
export const WM_DISPLAYCHANGE = 0x7e;
export const WM_INPUT_DEVICE_CHANGE = 0xfe;
export const WM_INPUT = 0xff;
export const WM_KEYDOWN = 0x100;
export const WM_TIMER = 0x113;
export const WM_GESTURE = 0x119;
export const WM_GESTURENOTIFY = 0x11a;
export const WM_MOUSEMOVE = 0x200;
export const WM_LBUTTONDOWN = 0x201;
export const WM_MOUSEWHEEL = 0x20a;
export const WM_MOUSEHWHEEL = 0x20e;
export const WM_POWERBROADCAST = 0x218;
export const WM_TOUCH = 0x240;
export const WM_POINTERUPDATE = 0x245;
export const WM_POINTERDOWN = 0x246;
export const WM_POINTERUP = 0x247;
export const WM_POINTERCAPTURECHANGED = 0x24c;
export const WM_WTSSESSION_CHANGE = 0x2b1;
export const WM_TABLET_QUERYSYSTEMGESTURESTATUS = 0x2cc;
export const WM_DPICHANGED = 0x2e0;
export const PM_REMOVE = 1;
export const QS_ALLINPUT = 0x1cff;
export const MWMO_INPUTAVAILABLE = 4;
export const MK_LBUTTON = 1;

// Windows
export const WS_OVERLAPPEDWINDOW = 0xcf0000;
export const WS_POPUP = 0x80000000;
export const WS_EX_TOPMOST = 0x8;
export const WS_EX_TRANSPARENT = 0x20;
export const WS_EX_TOOLWINDOW = 0x80;
export const WS_EX_LAYERED = 0x80000;
export const WS_EX_NOACTIVATE = 0x8000000;
export const CS_VREDRAW = 1;
export const CS_HREDRAW = 2;
export const SWP_NOSIZE = 1;
export const SWP_NOMOVE = 2;
export const SWP_NOZORDER = 4;
export const SWP_NOACTIVATE = 0x10;
export const SWP_SHOWWINDOW = 0x40;
export const LWA_ALPHA = 2;
export const IDC_ARROW = 32512n;
export const HWND_TOPMOST = -1n;
export const HWND_MESSAGE = -3n;

// Drawing
export const SRCCOPY = 0xcc0020;
export const TRANSPARENT = 1;
export const PS_SOLID = 0;
export const NULL_BRUSH = 5;
export const NULL_PEN = 8;
export const DEFAULT_CHARSET = 1;
export const ANTIALIASED_QUALITY = 4;
export const FW_NORMAL = 400;
export const FW_SEMIBOLD = 600;
export const DT_LEFT = 0;
export const DT_CENTER = 1;
export const DT_RIGHT = 2;
export const DT_VCENTER = 4;
export const DT_SINGLELINE = 0x20;
export const DT_NOPREFIX = 0x800;
export const DT_END_ELLIPSIS = 0x8000;

// Displays
export const DPI_AWARENESS_CONTEXT_PER_MONITOR_AWARE = -3n;
export const DPI_AWARENESS_CONTEXT_PER_MONITOR_AWARE_V2 = -4n;
export const PROCESS_PER_MONITOR_DPI_AWARE = 2;
export const MDT_EFFECTIVE_DPI = 0;
export const MONITORINFOF_PRIMARY = 1;
export const ENUM_CURRENT_SETTINGS = 0xffffffff;
export const USER_DEFAULT_SCREEN_DPI = 96;

// Digitizers
export const SM_DIGITIZER = 94;
export const SM_MAXIMUMTOUCHES = 95;
export const NID_INTEGRATED_TOUCH = 1;
export const NID_EXTERNAL_TOUCH = 2;
export const NID_INTEGRATED_PEN = 4;
export const NID_EXTERNAL_PEN = 8;
export const NID_MULTI_INPUT = 0x40;
export const NID_READY = 0x80;
export const POINTER_DEVICE_TYPE_INTEGRATED_PEN = 1;
export const POINTER_DEVICE_TYPE_EXTERNAL_PEN = 2;
export const POINTER_DEVICE_TYPE_TOUCH = 3;
export const POINTER_DEVICE_TYPE_TOUCH_PAD = 4;

// Gestures
export const GID_BEGIN = 1;
export const GID_END = 2;
export const GID_ZOOM = 3;
export const GID_PAN = 4;
export const GID_ROTATE = 5;
export const GID_TWOFINGERTAP = 6;
export const GID_PRESSANDTAP = 7;
export const GF_BEGIN = 1;
export const GF_INERTIA = 2;
export const GF_END = 4;
export const GC_ZOOM = 1;
export const GC_ROTATE = 1;
export const GC_TWOFINGERTAP = 1;
export const GC_PRESSANDTAP = 1;
export const GC_PAN = 1;
export const GC_PAN_WITH_SINGLE_FINGER_VERTICALLY = 2;
export const GC_PAN_WITH_SINGLE_FINGER_HORIZONTALLY = 4;
export const GC_PAN_WITH_GUTTER = 8;
export const GC_PAN_WITH_INERTIA = 0x10;
export const GCF_INCLUDE_ANCESTORS = 1;
export const TABLET_DISABLE_PRESSANDHOLD = 1;
export const TABLET_DISABLE_FLICKS = 0x10000;

// Contacts
export const PT_TOUCH = 2;
export const PT_PEN = 3;
export const POINTER_FLAG_INRANGE = 2;
export const POINTER_FLAG_INCONTACT = 4;
export const POINTER_FLAG_CANCELED = 0x8000;
export const POINTER_FLAG_DOWN = 0x10000;
export const POINTER_FLAG_UPDATE = 0x20000;
export const POINTER_FLAG_UP = 0x40000;
export const TOUCH_MASK_CONTACTAREA = 1;
export const TOUCH_MASK_PRESSURE = 4;
export const TOUCH_FEEDBACK_DEFAULT = 1;
export const FEEDBACK_TOUCH_CONTACTVISUALIZATION = 1;
export const FEEDBACK_TOUCH_TAP = 7;
export const FEEDBACK_TOUCH_DOUBLETAP = 8;
export const FEEDBACK_TOUCH_PRESSANDHOLD = 9;
export const FEEDBACK_TOUCH_RIGHTTAP = 10;
export const FEEDBACK_GESTURE_PRESSANDTAP = 11;
export const MAX_TOUCH_COUNT = 256;
export const TWF_FINETOUCH = 1;
export const TWF_WANTPALM = 2;
export const TOUCHEVENTF_DOWN = 2;
export const TOUCHEVENTF_UP = 4;
export const TOUCHEVENTF_PEN = 0x40;
export const TOUCHINPUTMASKF_CONTACTAREA = 4;

// Raw Input
export const RIDEV_REMOVE = 1;
export const RIDEV_INPUTSINK = 0x100;
export const RIDEV_DEVNOTIFY = 0x2000;
export const RID_INPUT = 0x10000003;
export const RIDI_PREPARSEDDATA = 0x20000005;
export const RIM_TYPEHID = 2;
export const GIDC_REMOVAL = 2;
export const HidP_Input = 0;
export const HIDP_STATUS_SUCCESS = 0x110000;
export const HID_USAGE_PAGE_DIGITIZER = 0xd;

// Hooks
export const WH_KEYBOARD_LL = 13;
export const HC_ACTION = 0;
export const LLKHF_EXTENDED = 1;
export const LLKHF_INJECTED = 0x10;
export const LLKHF_UP = 0x80;
export const MAPVK_VK_TO_CHAR = 2;
export const VK_ESCAPE = 0x1b;
export const VK_NUMLOCK = 0x90;
export const VK_PACKET = 0xe7;
export const EVENT_SYSTEM_FOREGROUND = 3;
export const EVENT_OBJECT_FOCUS = 0x8005;
export const WINEVENT_OUTOFCONTEXT = 0;
export const WINEVENT_SKIPOWNPROCESS = 2;

// Power and sessions
export const ES_SYSTEM_REQUIRED = 1;
export const ES_DISPLAY_REQUIRED = 2;
export const ES_CONTINUOUS = 0x80000000;
export const PBT_APMSUSPEND = 4;
export const PBT_APMRESUMEAUTOMATIC = 0x12;
export const PBT_POWERSETTINGCHANGE = 0x8013;
export const PowerMonitorOff = 0;
export const DEVICE_NOTIFY_WINDOW_HANDLE = 0;
export const NOTIFY_FOR_THIS_SESSION = 0;
export const WTS_SESSION_LOCK = 7;
export const WTS_SESSION_UNLOCK = 8;

// The registry
export const HKEY_CURRENT_USER = -0x7fffffffn;
export const RRF_RT_REG_DWORD = 0x10;

// Processes
export const TOKEN_QUERY = 8;
export const TokenElevation = 20;
export const ProcessPowerThrottling = 4;
export const PROCESS_POWER_THROTTLING_CURRENT_VERSION = 1;
export const PROCESS_POWER_THROTTLING_IGNORE_TIMER_RESOLUTION = 4;
export const PROCESS_QUERY_LIMITED_INFORMATION = 0x1000;
export const STD_INPUT_HANDLE = 0xfffffff6;
export const ENABLE_QUICK_EDIT_MODE = 0x40;
export const ENABLE_EXTENDED_FLAGS = 0x80;
export const ERROR_SUCCESS = 0;
export const ERROR_ACCESS_DENIED = 5;
export const ERROR_NOT_READY = 21;
export const ERROR_CALL_NOT_IMPLEMENTED = 120;
