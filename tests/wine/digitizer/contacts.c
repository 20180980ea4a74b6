/* WM_POINTER and WM_TOUCH. A message's data can be read only during it, on the window's thread. */
#include "digitizer.h"

/* How far ptPixelLocation runs ahead of the finger, so that a reader of it is caught. */
#define PREDICTION_PX 7

BOOL touch_window;
/* Whether the last pointer message reached DefWindowProc, without which no gesture is made. */
BOOL pointers_forwarded = TRUE;

static const Frame *history;
static int history_count;
static UINT32 newest_frame_id = 0xffffff00;
static POINTER_INPUT_TYPE pointer_type = PT_TOUCH;
static BOOL in_message;

static HTOUCHINPUT touch_handle = (HTOUCHINPUT)0x5000;
static const Frame *touch_frame;

/* The two clocks are compared once: their offset wavers by a millisecond, and may well be 0. */
static DWORD tick_of(const Frame *frame) {
  static BOOL compared;
  static LONGLONG offset;
  if (!compared) offset = GetTickCount() - counter_now() * 1000 / counts_per_second();
  compared = TRUE;
  return frame->counter * 1000 / counts_per_second() + offset;
}

static POINTER_FLAGS flags_of(char phase) {
  POINTER_FLAGS touching = POINTER_FLAG_INRANGE | POINTER_FLAG_INCONTACT;
  switch (phase) {
    case 'd': return touching | POINTER_FLAG_NEW | POINTER_FLAG_DOWN;
    case 'm': return touching | POINTER_FLAG_UPDATE;
    case 'h': return POINTER_FLAG_INRANGE | POINTER_FLAG_UPDATE;
    case 'c': return POINTER_FLAG_UP | POINTER_FLAG_CANCELED;
    default: return POINTER_FLAG_UP;
  }
}

static POINTER_TOUCH_INFO info_of(int age, int column) {
  const Frame *frame = &history[history_count - 1 - age];
  const Contact *c = &frame->contacts[column];
  RECT area = {c->x - c->width / 2, c->y - c->height / 2};
  area.right = area.left + c->width;
  area.bottom = area.top + c->height;
  return (POINTER_TOUCH_INFO){
      .pointerInfo = {.pointerType = PT_TOUCH,
                      .pointerId = c->id,
                      .frameId = newest_frame_id - age * 3,
                      .pointerFlags = flags_of(c->phase),
                      .sourceDevice = speaker,
                      .hwndTarget = window,
                      .ptPixelLocation = {c->x + PREDICTION_PX, c->y + PREDICTION_PX},
                      .ptPixelLocationRaw = {c->x, c->y},
                      .dwTime = tick_of(frame),
                      .historyCount = history_count,
                      .PerformanceCount = frame->counter},
      .touchMask = (c->pressure ? TOUCH_MASK_PRESSURE : 0) | (c->width ? TOUCH_MASK_CONTACTAREA : 0),
      .rcContact = area,
      .rcContactRaw = area,
      .pressure = c->pressure,
  };
}

/* The pointer's column in the frame, or -1. */
static int column_of(UINT32 id) {
  if (!in_message) return refuse(ERROR_NO_DATA, "pointer read outside its message") - 1;
  if (GetCurrentThreadId() != GetWindowThreadProcessId(window, NULL)) {
    return refuse(ERROR_ACCESS_DENIED, "pointer read on another thread") - 1;
  }
  if (!history) {
    SetLastError(pointer_type == PT_TOUCH ? ERROR_NO_DATA : ERROR_DATATYPE_MISMATCH);
    return -1;
  }
  for (int column = 0; column < history->count; column++) {
    if (history->contacts[column].id == id) return column;
  }
  return refuse(ERROR_INVALID_PARAMETER, "no pointer %u", id) - 1;
}

static BOOL WINAPI get_pointer_type(UINT32 id, POINTER_INPUT_TYPE *type) {
  *type = pointer_type;
  return TRUE;
}

static BOOL WINAPI get_pointer_touch_info(UINT32 id, POINTER_TOUCH_INFO *info) {
  int column = column_of(id);
  if (column >= 0) *info = info_of(0, column);
  return column >= 0;
}

static BOOL WINAPI get_history(UINT32 id, UINT32 *entries, POINTER_TOUCH_INFO *infos) {
  int column = column_of(id);
  if (column < 0) return FALSE;
  for (int age = 0; age < history_count && age < *entries; age++) infos[age] = info_of(age, column);
  *entries = history_count;
  return TRUE;
}

static BOOL WINAPI get_frame_history(UINT32 id, UINT32 *rows, UINT32 *columns,
                                     POINTER_TOUCH_INFO *infos) {
  if (column_of(id) < 0) return FALSE;
  if (!infos && (*rows || *columns)) return refuse(ERROR_INVALID_PARAMETER, "no history buffer");
  if (infos && *columns < history->count) return refuse(ERROR_INSUFFICIENT_BUFFER, "few columns");
  for (int age = 0; infos && age < history_count && age < *rows; age++) {
    for (int column = 0; column < history->count; column++) {
      infos[age * *columns + column] = info_of(age, column);
    }
  }
  *rows = history_count;
  *columns = history->count;
  return TRUE;
}

static BOOL WINAPI register_touch_window(HWND hwnd, ULONG flags) {
  if (!IsWindow(hwnd) || flags > 3) return refuse(ERROR_INVALID_PARAMETER, "RegisterTouchWindow");
  return touch_window = TRUE;
}

static BOOL WINAPI get_touch_input_info(HTOUCHINPUT handle, UINT count, TOUCHINPUT *inputs, int size) {
  if (handle != touch_handle || !touch_frame) return refuse(ERROR_INVALID_HANDLE, "stale touch");
  if (size != sizeof *inputs) return refuse(ERROR_INVALID_PARAMETER, "TOUCHINPUT of %d bytes", size);
  for (int at = 0; at < count && at < touch_frame->count; at++) {
    const Contact *c = &touch_frame->contacts[at];
    DWORD phase = c->phase == 'd' ? TOUCHEVENTF_DOWN
                  : c->phase == 'm' ? TOUCHEVENTF_MOVE : TOUCHEVENTF_UP;
    /* A quarter of a pixel on, to show that hundredths survive. */
    inputs[at] = (TOUCHINPUT){c->x * 100 + 25, c->y * 100, speaker, c->id, phase,
                              c->width ? TOUCHINPUTMASKF_CONTACTAREA : 0, tick_of(touch_frame), 0,
                              c->width * 100, c->height * 100};
  }
  return TRUE;
}

static BOOL WINAPI close_touch_input_handle(HTOUCHINPUT handle) {
  if (handle != touch_handle || !touch_frame) return refuse(ERROR_INVALID_HANDLE, "touch closed twice");
  touch_frame = NULL;
  return TRUE;
}

void forwarded_contact(UINT message, LPARAM lparam) {
  if (message == WM_TOUCH) close_touch_input_handle((HTOUCHINPUT)lparam);
  if (message >= WM_POINTERUPDATE && message <= WM_POINTERCAPTURECHANGED) pointers_forwarded = TRUE;
}

static void send_pointer(UINT message, WPARAM wparam, LPARAM lparam) {
  in_message = TRUE;
  pointers_forwarded = FALSE;
  SendMessageW(window, message, wparam, lparam);
  in_message = FALSE;
}

void deliver_frames(const Frame *frames, int count) {
  const Frame *newest = &frames[count - 1];
  history = frames;
  history_count = count;
  /* Frame ids are shared with other devices, so they have gaps; they also wrap. */
  newest_frame_id += count * 3;
  if (count > 1) note("merged %d", count);
  for (const Contact *c = newest->contacts; c < newest->contacts + newest->count; c++) {
    POINTER_FLAGS flags = flags_of(c->phase);
    UINT message = flags & POINTER_FLAG_DOWN ? WM_POINTERDOWN
                   : flags & POINTER_FLAG_UP ? WM_POINTERUP : WM_POINTERUPDATE;
    send_pointer(message, MAKEWPARAM(c->id, flags), MAKELPARAM(c->x, c->y));
  }
  history = NULL;
  for (int at = 0; touch_window && pointers_forwarded && at < count; at++) {
    touch_frame = &frames[at];
    touch_handle = (HTOUCHINPUT)((BYTE *)touch_handle + 4);
    SendMessageW(window, WM_TOUCH, touch_frame->count, (LPARAM)touch_handle);
    if (touch_frame && window) refuse(0, "touch handle leaked");
  }
}

void deliver_unreadable(UINT message, int id, POINTER_INPUT_TYPE type) {
  pointer_type = type;
  send_pointer(message, id, 0);
  pointer_type = PT_TOUCH;
}

const StandIn contact_stand_ins[] = {
    {"GetPointerType", get_pointer_type},
    {"GetPointerTouchInfo", get_pointer_touch_info},
    {"GetPointerTouchInfoHistory", get_history},
    {"GetPointerFrameTouchInfoHistory", get_frame_history},
    {"RegisterTouchWindow", register_touch_window},
    {"GetTouchInputInfo", get_touch_input_info},
    {"CloseTouchInputHandle", close_touch_input_handle},
    {0},
};
