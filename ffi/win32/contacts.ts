import type { ValueOf } from "../struct.ts";
import { user32 } from "./bindings/libraries.ts";
import { POINTER_TOUCH_INFO, TOUCHINPUT } from "./bindings/structs.ts";
import { attempt } from "./library.ts";

export type PointerTouchInfo = ValueOf<typeof POINTER_TOUCH_INFO>;
export type TouchInput = ValueOf<typeof TOUCHINPUT>;

/**
 * Every sample behind the pointer message that is being handled, oldest frame first. Each finger's
 * message shows the same frames. There are none if Windows cannot give them.
 */
export function readFrameHistory(pointerId: number): PointerTouchInfo[] {
  const [rows, columns] = [new Uint32Array(1), new Uint32Array(1)];
  user32.GetPointerFrameTouchInfoHistory(pointerId, rows, columns, null);
  const [height, width] = [rows[0], columns[0]];
  if (height * width === 0) return [];
  const bytes = POINTER_TOUCH_INFO.allocate(height * width);
  user32.checked.GetPointerFrameTouchInfoHistory(pointerId, rows, columns, bytes);
  const samples = [];
  // The count that comes back is of all the history, which may be more than there was room for.
  for (let row = Math.min(height, rows[0]) - 1; row >= 0; row--) {
    for (let column = 0; column < width; column++) {
      samples.push(POINTER_TOUCH_INFO.decode(bytes, row * width + column));
    }
  }
  return samples;
}

/** The `count` latest samples of one finger, oldest first. */
export function readPointerHistory(pointerId: number, count: number): PointerTouchInfo[] {
  const [bytes, entries] = [POINTER_TOUCH_INFO.allocate(count), Uint32Array.of(count)];
  user32.checked.GetPointerTouchInfoHistory(pointerId, entries, bytes);
  return POINTER_TOUCH_INFO.decodeAll(bytes, Math.min(count, entries[0])).reverse();
}

/** The newest sample alone. */
export function readPointer(pointerId: number): PointerTouchInfo {
  const bytes = POINTER_TOUCH_INFO.allocate();
  user32.checked.GetPointerTouchInfo(pointerId, bytes);
  return POINTER_TOUCH_INFO.decode(bytes);
}

/** A `POINTER_INPUT_TYPE`, or nothing if Windows no longer knows the pointer. */
export function pointerTypeOf(pointerId: number): number | undefined {
  const type = new Uint32Array(1);
  return attempt(() => user32.GetPointerType(pointerId, type)) ? type[0] : undefined;
}

/** Reads the handle of a `WM_TOUCH` and leaves it open. */
export function readTouchInputs(handle: bigint, count: number): TouchInput[] {
  const bytes = TOUCHINPUT.allocate(count);
  user32.checked.GetTouchInputInfo(handle, count, bytes, TOUCHINPUT.size);
  return TOUCHINPUT.decodeAll(bytes, count);
}
