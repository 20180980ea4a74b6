/* InjectTouchInput, with the rules of its documentation. What it accepts is logged, and comes back
 * as touch if the program has a window. */
#include "digitizer.h"

#define TOUCHING (POINTER_FLAG_INRANGE | POINTER_FLAG_INCONTACT)

static UINT32 most;
static struct {
  BOOL down;
  POINT at;
} held[MAX_TOUCH_COUNT];
static LONGLONG last_frame;

static BOOL WINAPI initialize(UINT32 count, DWORD feedback) {
  if (!count || count > MAX_TOUCH_COUNT || feedback < 1 || feedback > 3) {
    return refuse(ERROR_INVALID_PARAMETER, "InitializeTouchInjection(%u, %lu)", count, feedback);
  }
  most = count;
  return TRUE;
}

static char phase_of(POINTER_FLAGS flags) {
  switch (flags) {
    case TOUCHING | POINTER_FLAG_DOWN: return 'd';
    case TOUCHING | POINTER_FLAG_UPDATE: return 'm';
    case POINTER_FLAG_UP: return 'u';
    case POINTER_FLAG_UP | POINTER_FLAG_CANCELED: return 'c';
    default: return 0;
  }
}

static const char *fault_of(UINT32 count, const POINTER_TOUCH_INFO *contacts) {
  BOOL seen[MAX_TOUCH_COUNT] = {0};
  if (!count || count > most || count > MOST_CONTACTS) return "a wrong count, or no initialization";
  for (const POINTER_TOUCH_INFO *c = contacts; c < contacts + count; c++) {
    const POINTER_INFO *p = &c->pointerInfo;
    char phase = phase_of(p->pointerFlags);
    UINT32 id = p->pointerId;
    if (p->pointerType != PT_TOUCH || !phase) return "a wrong type or flags";
    if (id >= most || seen[id]++) return "an id that is too high, or there twice";
    if (held[id].down == (phase == 'd')) return "a second down, or no down";
    if (!MonitorFromPoint(p->ptPixelLocation, MONITOR_DEFAULTTONULL)) return "a point off the desktop";
    if (p->pointerFlags & POINTER_FLAG_UP && memcmp(&held[id].at, &p->ptPixelLocation, sizeof(POINT))) {
      return "an up away from the last position";
    }
    if (c->pressure > 1024 || (p->dwTime && p->PerformanceCount)) return "a wrong pressure or time";
  }
  for (UINT32 id = 0; id < most; id++) {
    if (held[id].down && !seen[id]) return "a frame without a contact that is down";
  }
  return NULL;
}

/* Windows cancels the fingers of a program that stops sending them. */
static BOOL has_expired(LONGLONG now) {
  if (!setting("EXPIRY_MS")) return FALSE;
  BOOL any_down = FALSE;
  for (UINT32 id = 0; id < most; id++) any_down |= held[id].down;
  return any_down && (now - last_frame) * 1000 > atoi(setting("EXPIRY_MS")) * counts_per_second();
}

static BOOL WINAPI inject(UINT32 count, const POINTER_TOUCH_INFO *contacts) {
  static int calls;
  Frame frame = {counter_now(), count};
  /* Now and then it is not ready even for a frame that came late enough. */
  if ((frame.counter - last_frame) * 10000 < counts_per_second() || ++calls % 17 == 0) {
    SetLastError(ERROR_NOT_READY);
    return FALSE;
  }
  if (has_expired(frame.counter)) {
    memset(held, 0, sizeof held);
    return refuse(ERROR_TIMEOUT, "an injected finger went quiet");
  }
  const char *fault = fault_of(count, contacts);
  if (fault) {
    memset(held, 0, sizeof held);
    return refuse(ERROR_INVALID_PARAMETER, "injected %s", fault);
  }
  last_frame = frame.counter;
  char text[MOST_CONTACTS * 64], *end = text;
  for (UINT32 at = 0; at < count; at++) {
    const POINTER_TOUCH_INFO *info = &contacts[at];
    const POINTER_INFO *p = &info->pointerInfo;
    RECT area = info->touchMask & TOUCH_MASK_CONTACTAREA ? info->rcContact : (RECT){0};
    Contact c = {p->pointerId, p->ptPixelLocation.x, p->ptPixelLocation.y,
                 info->touchMask & TOUCH_MASK_PRESSURE ? info->pressure : 0,
                 area.right - area.left, area.bottom - area.top, phase_of(p->pointerFlags)};
    frame.contacts[at] = c;
    held[c.id].down = !(p->pointerFlags & POINTER_FLAG_UP);
    held[c.id].at = p->ptPixelLocation;
    end += sprintf(end, " %c,%d,%d,%d,%d,%d,%d", c.phase, c.id, c.x, c.y, c.pressure, c.width, c.height);
  }
  note("injected %.3f%s", frame.counter * 1000.0 / counts_per_second(), text);
  if (window) loop_back(&frame);
  return TRUE;
}

const StandIn injection_stand_ins[] = {
    {"InitializeTouchInjection", initialize},
    {"InjectTouchInput", inject},
    {0},
};
