/* A virtual digitizer: the touch functions that Wine lacks, written from the Windows headers and
 * Microsoft's documentation. It refuses what Windows would refuse, and logs it as a violation.
 * ../digitizer.ts has the settings and the commands. */
#define _WIN32_WINNT 0x0A00
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

#define MOST_CONTACTS 32
#define DEVICE ((HANDLE)0x7001)
#define SECOND_DEVICE ((HANDLE)0x7002)

typedef struct {
  const char *name;
  void *function;
} StandIn;

typedef struct {
  int id, x, y, pressure, width, height;
  /* d, m, u, c (cancelled) or h (hovering). */
  char phase;
} Contact;

typedef struct {
  LONGLONG counter;
  int count;
  Contact contacts[MOST_CONTACTS];
} Frame;

/* stand_ins.c */
extern HWND window;
extern HANDLE speaker;
FARPROC stand_in_for(const char *name, FARPROC wines);
const char *setting(const char *name);
void note(const char *format, ...);
BOOL refuse(DWORD error, const char *format, ...);
int from_hex(const char *text, BYTE *bytes);

/* script.c */
void start_script(void);
void loop_back(const Frame *frame);
LONGLONG counter_now(void);
LONGLONG counts_per_second(void);

/* contacts.c */
extern const StandIn contact_stand_ins[];
extern BOOL touch_window, pointers_forwarded;
void deliver_frames(const Frame *frames, int count);
void deliver_unreadable(UINT message, int id, POINTER_INPUT_TYPE type);
void forwarded_contact(UINT message, LPARAM lparam);

/* gestures.c */
extern const StandIn gesture_stand_ins[];
void deliver_gesture(DWORD id, DWORD flags, int x, int y, ULONGLONG arguments, const char *extra);
void deliver_gesture_notify(int x, int y);
void forwarded_gesture(UINT message, LPARAM lparam);

/* recognizer.c */
void recognize(const Frame *frame);

/* raw_input.c */
/* From the driver kit's hidpddi.h, which mingw does not have. */
typedef struct {
  USHORT UsagePage, Usage;
  UCHAR CollectionNumber, Reserved[15];
  USHORT InputLength, OutputLength, FeatureLength, PreparsedDataLength;
  void *PreparsedData;
} CollectionDescription;
CollectionDescription *parse_descriptor(BYTE *descriptor, int length);
UINT copy_out(const void *from, UINT length, void *to, UINT *size);
extern const StandIn raw_input_stand_ins[];
void deliver_reports(int count, const char *hex);
void deliver_removal(void);
void forwarded_raw_input(UINT message);

/* panels.c */
extern const StandIn panel_stand_ins[];
void load_panels(void);

/* rivals.c */
extern const StandIn rival_stand_ins[];
BOOL reaches_window(Frame *frame);

/* power.c */
extern const StandIn power_stand_ins[];
extern BOOL display_off;
void change_power(const char *what);

/* injection.c */
extern const StandIn injection_stand_ins[];
