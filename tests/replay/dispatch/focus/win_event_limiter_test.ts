import { deepEqual } from "node:assert/strict";
import type { WinEvent } from "../../../../recorder/trace/events.ts";
import { WinEventLimiter } from "../../../../replay/dispatch/focus/win_event_limiter.ts";

type Given = [event: string, child: number, rest?: Partial<WinEvent>];

function flushed(given: Given[], isAlwaysAllowed?: (event: WinEvent) => boolean) {
  const limiter = new WinEventLimiter();
  for (const [event, child, rest] of given) {
    limiter.add({
      t: 0,
      type: "winEvent",
      event,
      window: 1,
      object: -4,
      child,
      thread: 1,
      ...rest,
    });
  }
  const kept = limiter.flush(isAlwaysAllowed).map(({ event, child }) => `${event} ${child}`);
  deepEqual(limiter.flush(), []);
  return kept;
}

function burst(event: string, count: number, rest?: Partial<WinEvent>) {
  return Array.from({ length: count }, (_, index): Given => [event, index + 1, rest]);
}

Deno.test("a duplicate takes the later place, and events come out in their order", () => {
  deepEqual(
    flushed([["nameChange", 1], ["focus", 2], ["valueChange", 3], ["nameChange", 1]]),
    ["focus 2", "valueChange 3", "nameChange 1"],
  );
});

Deno.test("the newest four focus events are kept, and none for a menu bar itself", () => {
  deepEqual(flushed(burst("focus", 6)), ["focus 3", "focus 4", "focus 5", "focus 6"]);
  const onMenus: Given[] = [["focus", 0, { object: -3 }], ["focus", 0, { object: -1 }]];
  deepEqual(flushed([...onMenus, ["focus", 2, { object: -3 }]]), ["focus 2"]);
});

Deno.test("a foreground event removes its focus event, and comes out twice", () => {
  deepEqual(flushed([["focus", 0], ["foreground", 0]]), ["foreground 0", "foreground 0"]);
});

Deno.test("show and hide cancel each other, and only the last menu event is kept", () => {
  deepEqual(flushed([["show", 1], ["hide", 1], ["hide", 2], ["show", 2]]), ["hide 1", "show 2"]);
  deepEqual(flushed([["menuStart", 1], ["menuPopupStart", 2], ["menuEnd", 3]]), ["menuEnd 3"]);
});

Deno.test("each thread keeps its newest ten other events", () => {
  const kept = flushed([["show", 1, { thread: 2 }], ...burst("nameChange", 12)]);
  deepEqual([kept.length, ...kept.slice(0, 2)], [11, "show 1", "nameChange 3"]);
});

Deno.test("an object that is always allowed passes the limit, but counts towards it", () => {
  const kept = flushed(burst("nameChange", 13), ({ child }) => child === 1 || child === 13);
  deepEqual([kept.length, ...kept.slice(0, 2)], [11, "nameChange 1", "nameChange 4"]);
});
