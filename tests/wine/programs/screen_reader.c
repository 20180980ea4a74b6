/* Has the message-only window that NVDA has while it takes all touch. */
#include <stdio.h>
#include <windows.h>

int main(void) {
  WNDCLASSW class = {.lpfnWndProc = DefWindowProcW, .lpszClassName = L"inputTouchWindowClass"};
  RegisterClassW(&class);
  CreateWindowW(class.lpszClassName, NULL, 0, 0, 0, 0, 0, HWND_MESSAGE, 0, 0, 0);
  puts("ready");
  fflush(stdout);
  for (MSG message; GetMessageW(&message, NULL, 0, 0) > 0;) DispatchMessageW(&message);
  return 0;
}
