import { deepEqual } from "node:assert/strict";
import * as win from "../../../../ffi/win32/bindings/constants.ts";
import { POINTER_TOUCH_INFO } from "../../../../ffi/win32/bindings/structs.ts";
import { PointerTracker } from "../../../../recorder/capture/windows/sources/pointer_tracker.ts";

const DOWN = win.POINTER_FLAG_DOWN | win.POINTER_FLAG_INCONTACT;
const MOVE = win.POINTER_FLAG_UPDATE | win.POINTER_FLAG_INCONTACT;
const UP = win.POINTER_FLAG_UP;

const infoOf = (fields: Parameters<typeof POINTER_TOUCH_INFO.encode>[0]) =>
  POINTER_TOUCH_INFO.decode(POINTER_TOUCH_INFO.encode(fields));

function start() {
  const tracker = new PointerTracker(({ tick }) => tick);
  /** What a pointer's message adds; each entry of its history is a frame, a pointer and flags. */
  const message = (id: number, ...history: number[][]) =>
    tracker.take(
      id,
      history.map(([frameId, pointerId, pointerFlags]) =>
        infoOf({ pointerInfo: { frameId, pointerId, pointerFlags, dwTime: frameId } })
      ),
    ).map(({ phase, id, t }) => `${phase} ${id} at ${t}`);
  return { tracker, message };
}

Deno.test("each finger's message shows the same frames, which are taken once", () => {
  const { message } = start();
  deepEqual(message(1, [1, 1, DOWN], [1, 2, DOWN]), ["down 1 at 1"]);
  deepEqual(message(2, [1, 1, DOWN], [1, 2, DOWN]), ["down 2 at 1"]);
  const history = [[4, 1, MOVE], [4, 2, MOVE], [9, 1, UP], [9, 2, MOVE]];
  deepEqual(message(1, ...history), ["move 1 at 4", "move 2 at 4", "up 1 at 9", "move 2 at 9"]);
  deepEqual(message(2, ...history), []);
  deepEqual(message(1, ...history), []);
});

Deno.test("a finger on the title bar, which has no messages of its own, is left out", () => {
  const { message } = start();
  deepEqual(message(1, [1, 1, DOWN], [1, 7, DOWN]), ["down 1 at 1"]);
  deepEqual(message(1, [2, 1, MOVE], [2, 7, MOVE]), ["move 1 at 2"]);
});

Deno.test("a second down is kept, as the evidence of a lost lift", () => {
  const { message } = start();
  deepEqual([...message(1, [1, 1, DOWN]), ...message(1, [2, 1, DOWN])], [
    "down 1 at 1",
    "down 1 at 2",
  ]);
});

Deno.test("a cancelled finger says no more until it lands again", () => {
  const { message } = start();
  message(1, [1, 1, DOWN]);
  deepEqual(message(1, [1, 1, MOVE | win.POINTER_FLAG_CANCELED]), ["cancel 1 at 1"]);
  deepEqual([...message(1, [2, 1, MOVE]), ...message(1, [3, 1, UP])], []);
  deepEqual(message(1, [4, 1, DOWN]), ["down 1 at 4"]);
});

Deno.test("a finger whose capture comes back goes on being recorded", () => {
  const { tracker, message } = start();
  const lost = { t: 2, phase: "cancel", reason: "captureLost" } as const;
  message(1, [1, 1, DOWN]);
  deepEqual([tracker.end(1, lost).length, tracker.end(1, lost).length], [1, 0]);
  deepEqual(message(1, [3, 1, MOVE]), ["move 1 at 3"]);
});

Deno.test("from a source that numbers no frames, every change is taken once", () => {
  const tracker = new PointerTracker(() => 0);
  const taken = [[DOWN, 1], [MOVE, 2], [MOVE, 2], [UP, 2], [UP, 2], [DOWN, 2]].flatMap((
    [pointerFlags, x],
  ) =>
    tracker.take(1, [
      infoOf({ pointerInfo: { pointerId: 1, pointerFlags, ptPixelLocationRaw: { x } } }),
    ])
  );
  deepEqual(taken.map(({ phase, x }) => `${phase} ${x}`), ["down 1", "move 2", "up 2", "down 2"]);
});

Deno.test("a contact with no raw area has the size of its adjusted one", () => {
  const [{ width, height }] = new PointerTracker(() => 0).take(1, [infoOf({
    pointerInfo: { pointerId: 1, pointerFlags: DOWN },
    touchMask: win.TOUCH_MASK_CONTACTAREA,
    rcContact: { left: 10, top: 10, right: 30, bottom: 34 },
  })]);
  deepEqual([width, height], [20, 24]);
});
