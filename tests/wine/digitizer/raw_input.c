/* Raw Input. The report descriptor goes through Wine's own HID parser, so the HidP functions that
 * the program calls are not stand-ins. */
#include "digitizer.h"

typedef struct {
  CollectionDescription *collections;
  BYTE rest[256];
} DeviceDescription;

static HRAWINPUT handle = (HRAWINPUT)0x3000;
static union {
  RAWINPUT input;
  BYTE bytes[4096];
} current;
static BOOL registered, handle_open, forwarded;

CollectionDescription *parse_descriptor(BYTE *descriptor, int length) {
  DeviceDescription device = {0};
  LONG(WINAPI * parse)(BYTE *, ULONG, int, DeviceDescription *) = (void *)GetProcAddress(
      LoadLibraryW(L"C:\\windows\\system32\\drivers\\hidparse.sys"), "HidP_GetCollectionDescription");
  if (!parse || parse(descriptor, length, 0, &device) < 0) refuse(0, "hidparse.sys gave nothing");
  return device.collections;
}

static CollectionDescription *touchscreen(void) {
  static CollectionDescription *parsed;
  static BYTE descriptor[4096];
  if (!parsed && setting("DESCRIPTOR")) {
    parsed = parse_descriptor(descriptor, from_hex(setting("DESCRIPTOR"), descriptor));
  }
  return parsed;
}

static BOOL WINAPI register_devices(const RAWINPUTDEVICE *devices, UINT count, UINT size) {
  if (size != sizeof *devices) return refuse(ERROR_INVALID_PARAMETER, "RAWINPUTDEVICE of %u", size);
  if (!RegisterRawInputDevices(devices, count, size)) return refuse(GetLastError(), "Raw Input flags");
  registered = devices->usUsagePage == 0x0d && devices->usUsage == 4 && devices->dwFlags & RIDEV_INPUTSINK;
  if (registered) {
    window = devices->hwndTarget;
    start_script();
  }
  return TRUE;
}

UINT copy_out(const void *from, UINT length, void *to, UINT *size) {
  if (to && *size < length) return refuse(ERROR_INSUFFICIENT_BUFFER, "Raw Input buffer") - 1;
  if (!to) return *size = length, 0;
  memcpy(to, from, length);
  return length;
}

static UINT WINAPI get_data(HRAWINPUT asked, UINT command, void *data, UINT *size, UINT header) {
  if (asked != handle || !handle_open) return refuse(ERROR_INVALID_HANDLE, "stale Raw Input") - 1;
  if (command != RID_INPUT || header != sizeof(RAWINPUTHEADER)) {
    return refuse(ERROR_INVALID_PARAMETER, "RAWINPUTHEADER of %u", header) - 1;
  }
  return copy_out(&current, current.input.header.dwSize, data, size);
}

static UINT WINAPI get_device_info(HANDLE device, UINT command, void *data, UINT *size) {
  if ((device != DEVICE && device != SECOND_DEVICE) || command != RIDI_PREPARSEDDATA) {
    return refuse(ERROR_INVALID_PARAMETER, "GetRawInputDeviceInfoW %x", command) - 1;
  }
  if (!touchscreen()) return SetLastError(ERROR_INVALID_HANDLE), -1;
  return copy_out(touchscreen()->PreparsedData, touchscreen()->PreparsedDataLength, data, size);
}

void forwarded_raw_input(UINT message) {
  if (message == WM_INPUT) forwarded = TRUE, handle_open = FALSE;
}

void deliver_reports(int count, const char *hex) {
  if (!registered || display_off) return;
  RAWHID *hid = &current.input.data.hid;
  int offset = offsetof(RAWINPUT, data.hid.bRawData), length = from_hex(hex, current.bytes + offset);
  current.input.header = (RAWINPUTHEADER){RIM_TYPEHID, offset + length, speaker, RIM_INPUTSINK};
  hid->dwSizeHid = length / count;
  hid->dwCount = count;
  handle = (HRAWINPUT)((BYTE *)handle + 4);
  handle_open = TRUE;
  forwarded = FALSE;
  SendMessageW(window, WM_INPUT, RIM_INPUTSINK, (LPARAM)handle);
  if (!forwarded && window) refuse(0, "WM_INPUT was not forwarded");
}

void deliver_removal(void) {
  SendMessageW(window, WM_INPUT_DEVICE_CHANGE, GIDC_REMOVAL, (LPARAM)speaker);
}

const StandIn raw_input_stand_ins[] = {
    {"RegisterRawInputDevices", register_devices},
    {"GetRawInputData", get_data},
    {"GetRawInputDeviceInfoW", get_device_info},
    {0},
};
