import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import type { TraceEvent } from "../../../../recorder/trace/events.ts";
import { createHeader } from "../../../../recorder/trace/header.ts";
import { ROOT } from "../../../support/cli.ts";
import { fingers } from "../../../support/fingers.ts";
import { readAll } from "../../../support/read.ts";
import { NO_SHARED, sharedPath } from "../../../support/shared.ts";
import { chromeDriver, NO_DRIVER } from "./chrome_driver.ts";
import { exported } from "./exported.ts";

type Action = { type: string; duration?: number; x?: number; y?: number };

async function actionsOf(events: TraceEvent[], header = createHeader()) {
  const { text, warning } = await exported(header, events, "webdriver");
  const sources: Action[][] = JSON.parse(text).actions.map((s: { actions: [] }) => s.actions);
  return { text, warning, sources };
}

/** Each source on the sum of its own durations, as Appium runs it. */
function timeline(actions: Action[]) {
  let ms = 0;
  return actions.flatMap(({ type, duration = 0, x, y }) => {
    ms += duration;
    return type === "pause" ? [] : `${ms} ${x === undefined ? type : `${x},${y}`}`;
  });
}

Deno.test("WebDriver sources keep each finger's times, on a grid of 20 ms", async () => {
  const { events } = fingers().wait(5000).down(1, 10, 10).wait(100).down(2, 50, 50)
    .glide({ 1: [14, 10] }, 40, { stepMs: 10 }).lift(1).wait(60).lift(2);
  const { sources } = await actionsOf(events);
  deepEqual(sources.map(timeline), [
    ["0 10,10", "0 pointerDown", "120 12,10", "140 14,10", "140 pointerUp"],
    ["100 50,50", "100 pointerDown", "200 pointerUp"],
  ]);
  const [first, second] = sources.map((actions) => actions.map(({ duration = 0 }) => duration));
  deepEqual(first, second, "every tick lasts as long for every source");
});

Deno.test("WebDriver output counts from the surface's corner, and says what it changed", async () => {
  const { events } = fingers().down(1, -1900.5, 5).wait(7).moveTo(1, 50, -9).cancel(1)
    .add({ type: "surface", width: 1, height: 1 }).down(2, -5, 5);
  const surface = { x: -1920, width: 1920, height: 1080 };
  const { sources, warning } = await actionsOf(events, createHeader({ surface }));
  deepEqual(sources.map(timeline), [
    ["0 19,5", "0 pointerDown", "0 1919,0", "0 pointerUp"],
    ["0 1915,5", "0 pointerDown", "0 pointerUp"],
  ]);
  match(warning, /fractions.*grid.*off the surface.*cancels.*"surface" events.*still down/);
});

Deno.test("WebDriver sources are used again after ten, and a huge payload is refused", async () => {
  const taps = (count: number) => {
    const hand = fingers();
    while (count--) hand.tap(1, 1).wait(60);
    return hand.events;
  };
  equal((await actionsOf(taps(30))).sources.length, 10);
  await rejects(actionsOf(taps(11_000)), /limit of 500000 WebDriver actions/);
});

const PAGE = `<!doctype html><html style="touch-action:none;height:100%"><script>
  var seen = [];
  for (const [type, phase] of Object.entries({ down: "down", move: "move", up: "up", cancel: "cancel" })) {
    addEventListener("pointer" + type, (e) => seen.push({
      type: e.pointerType, phase, id: e.pointerId, x: e.clientX, y: e.clientY, pressure: e.pressure,
    }));
  }
</script>`;

/** Where each contact landed and lifted, in the order of landing, and the most that were down. */
function contactsOf(events: TraceEvent[]) {
  const contacts: string[] = [];
  const down = new Map<number, number>();
  let most = 0;
  for (const event of events) {
    if (event.type !== "touch" || event.phase === "move") continue;
    const place = `${event.phase} ${Math.floor(event.x)},${Math.floor(event.y)} `;
    if (event.phase === "down") {
      most = Math.max(most, down.set(event.id, contacts.push(place)).size);
    } else {
      contacts[down.get(event.id)! - 1] += place;
      down.delete(event.id);
    }
  }
  return { contacts, most };
}

Deno.test("chromedriver plays WebDriver output", { ignore: NO_DRIVER }, async (test) => {
  await using driver = await chromeDriver(PAGE);
  async function plays(events: TraceEvent[]) {
    const seen = await driver.play((await actionsOf(events)).text);
    deepEqual(contactsOf(seen), contactsOf(events));
    return seen;
  }

  await test.step("the tour of the basic gestures", async () => {
    await plays((await readAll(`${ROOT}fixtures/basics/tour.jsonl`)).events);
  });

  await test.step("ten fingers with pressure, and then their sources again", async () => {
    const hand = fingers();
    const ids = [...Array(10).keys()];
    for (const id of ids) hand.down(id, 50 + id * 60, 100).wait(5);
    Object.assign(hand.events[0], { pressure: 0.25, width: 10.5, height: 8 });
    hand.glide({ 0: [50, 300], 9: [590, 300] }, 80).lift(...ids).wait(40).tap(5, 5).tap(9, 9);
    const seen = await plays(hand.events);
    equal(seen[0].pressure, 0.25);
    ok(seen.filter(({ phase }) => phase === "move").length >= 2);
  });

  await test.step({
    name: "a real panel's two-finger scroll",
    ignore: NO_SHARED,
    async fn() {
      const path = sharedPath("recordings/evemu-devices/EP0430M09.2-finger-scroll-down.events");
      await plays((await readAll(path, { screen: { width: 640, height: 384 } })).events);
    },
  });
});
