/* The device's own thread. It follows a file of commands as it grows, on the device's clock, and
 * merges the frames that the window was too slow for, as Windows does. */
#include "digitizer.h"

#define MOST_MERGED 1024
#define LOOP_BACK_FRAMES 4096

/* When the next command is due. */
static LONGLONG due;
static Frame merged[MOST_MERGED];
static int merged_count;
static Frame looped[LOOP_BACK_FRAMES];
static volatile LONG looped_in, looped_out;

LONGLONG counter_now(void) {
  LARGE_INTEGER now;
  QueryPerformanceCounter(&now);
  return now.QuadPart;
}

LONGLONG counts_per_second(void) {
  LARGE_INTEGER frequency;
  QueryPerformanceFrequency(&frequency);
  return frequency.QuadPart;
}

void loop_back(const Frame *frame) {
  looped[looped_in % LOOP_BACK_FRAMES] = *frame;
  InterlockedIncrement(&looped_in);
}

static void deliver_merged(void) {
  if (merged_count) deliver_frames(merged, merged_count);
  merged_count = 0;
}

static BOOL only_moves(const Frame *frame) {
  for (int at = 0; at < frame->count; at++) {
    if (frame->contacts[at].phase != 'm') return FALSE;
  }
  return TRUE;
}

static void add_frame(char *words) {
  Frame frame = {.counter = due};
  for (char *word = strtok(words, " "); word; word = strtok(NULL, " ")) {
    Contact *c = &frame.contacts[frame.count++];
    sscanf(word, "%c,%d,%d,%d,%d,%d,%d", &c->phase, &c->id, &c->x, &c->y, &c->pressure, &c->width,
           &c->height);
  }
  if (display_off || !reaches_window(&frame)) return;
  BOOL merges = only_moves(&frame) && only_moves(merged) && frame.count == merged->count;
  if (!merges || merged_count == MOST_MERGED) deliver_merged();
  merged[merged_count++] = frame;
}

static void wait_microseconds(LONGLONG microseconds) {
  due += microseconds * counts_per_second() / 1000000;
  if (counter_now() >= due) return;
  deliver_merged();
  while (counter_now() < due) Sleep(1);
}

static BOOL CALLBACK aim_if_visible(HWND hwnd, LPARAM unused) {
  if (IsWindowVisible(hwnd)) window = hwnd;
  return !IsWindowVisible(hwnd);
}

static void run(char *line) {
  static char text[8192];
  LONGLONG a, b, c, d;
  ULONGLONG arguments;
  text[0] = 0;
  if (!strncmp(line, "frame ", 6)) return add_frame(line + 6);
  if (sscanf(line, "wait %lld", &a)) return wait_microseconds(a);
  deliver_merged();
  if (sscanf(line, "stall %lld", &a)) {
    Sleep(a);
  } else if (sscanf(line, "gesture %lld %lld %lld %lld %llx %s", &a, &b, &c, &d, &arguments, text)) {
    deliver_gesture(a, b, c, d, arguments, text);
  } else if (sscanf(line, "notify %lld %lld", &a, &b)) {
    deliver_gesture_notify(a, b);
  } else if (sscanf(line, "unreadable %lli %lld %lld", &a, &b, &c)) {
    deliver_unreadable(a, b, c);
  } else if (sscanf(line, "reports %lld %s", &a, text)) {
    deliver_reports(a, text);
  } else if (!strcmp(line, "unplug")) {
    deliver_removal();
  } else if (sscanf(line, "screen %lld", &a)) {
    speaker = a == 2 ? SECOND_DEVICE : DEVICE;
  } else if (sscanf(line, "power %s", text)) {
    change_power(text);
  } else if (!strcmp(line, "topmost")) {
    EnumThreadWindows(GetWindowThreadProcessId(window, NULL), aim_if_visible, 0);
  } else if (sscanf(line, "key %lli %lli %lli", &a, &b, &c)) {
    keybd_event(a, b, c, 0);
  } else if (sscanf(line, "send %lli %lli %lli", &a, &b, &c)) {
    SendMessageW(window, a, b, c);
  } else if (sscanf(line, "post %lli %lli %lli", &a, &b, &c)) {
    PostMessageW(window, a, b, c);
  } else if (sscanf(line, "move %lld %lld", &a, &b)) {
    SetWindowPos(window, NULL, a, b, 0, 0, SWP_NOSIZE | SWP_NOZORDER);
  } else if (sscanf(line, "mark %s", text)) {
    note("mark %s", text);
  } else {
    refuse(0, "unknown command: %s", line);
  }
}

static DWORD WINAPI follow_script(void *unused) {
  FILE *file = fopen(setting("SCRIPT"), "rb");
  static char line[16384];
  size_t length = 0;
  BOOL idle = TRUE;
  note("ready");
  for (;;) {
    if (fgets(line + length, sizeof line - length, file)) {
      length = strlen(line);
      if (line[length - 1] != '\n') continue;
      line[length - 1] = 0;
      length = 0;
      /* Waits until the program reads its messages, so that its start is not taken for a stall. */
      if (idle) SendMessageW(window, WM_NULL, 0, 0), due = counter_now();
      idle = FALSE;
      run(line);
      continue;
    }
    /* Forgets that the file had ended. */
    fseek(file, ftell(file), SEEK_SET);
    deliver_merged();
    idle = TRUE;
    for (; looped_out != looped_in; looped_out++) {
      if (!reaches_window(&looped[looped_out % LOOP_BACK_FRAMES])) continue;
      deliver_frames(&looped[looped_out % LOOP_BACK_FRAMES], 1);
      recognize(&looped[looped_out % LOOP_BACK_FRAMES]);
    }
    Sleep(5);
  }
  return 0;
}

void start_script(void) {
  static LONG started;
  if (!InterlockedExchange(&started, 1)) CreateThread(NULL, 0, follow_script, NULL, 0, NULL);
}
