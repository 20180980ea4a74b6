import { deepEqual } from "node:assert/strict";
import { CanvasPanning } from "../../../../recorder/capture/windows/canvas/panning.ts";
import type { WmGestureEvent } from "../../../../recorder/trace/events.ts";

function start() {
  const calls: string[] = [];
  const panning = new CanvasPanning({ width: 200, height: 100 }, {
    begin: () => calls.push("begin"),
    update: ({ x, y }) => calls.push(`${x},${y}`),
    end: () => calls.push("end"),
  });
  const send = (name: WmGestureEvent["name"], [x, y]: number[], ...flags: ("begin" | "end")[]) =>
    panning.push({ t: 0, type: "wmGesture", name, flags, x, y });
  return { calls, panning, send };
}

Deno.test("a pan within the canvas moves it, with no feedback", () => {
  const { calls, panning, send } = start();
  send("pan", [500, 500], "begin");
  send("pan", [530, 480], "end");
  deepEqual([panning.offset.x, panning.offset.y, calls], [-70, -70, []]);
});

Deno.test("feedback ends when the finger comes back, and can begin again", () => {
  const { calls, send } = start();
  send("pan", [500, 500], "begin");
  for (const y of [440, 430, 470, 560]) send("pan", [500, y]);
  deepEqual(calls, ["begin", "0,-10", "0,-20", "end", "begin", "0,10"]);
});

Deno.test("a pan that turns into a zoom with no end of its own still ends the feedback", () => {
  const { calls, send } = start();
  send("pan", [0, 0], "begin");
  send("pan", [130, 0]);
  send("zoom", [130, 0], "begin");
  send("end", [130, 0]);
  deepEqual(calls, ["begin", "30,0", "end"]);
});
