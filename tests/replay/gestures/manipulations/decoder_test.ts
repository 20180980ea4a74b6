import { deepEqual, ok } from "node:assert/strict";
import { replayed } from "../../../support/replay.ts";

type Message = [name: string, flags: string, x: number, argument?: number];

function decoded(messages: Message[], options = {}) {
  const events = messages.map(([name, flags, x, argument = 0], index) => ({
    t: index * 10,
    type: "wmGesture",
    name,
    flags: flags.split(" ").filter(Boolean),
    x,
    y: 0,
    args: `0x${argument.toString(16)}`,
    distance: 12345,
  }));
  return replayed("manipulation", events, { all: true, ...options });
}

const pick = (events, ...fields: string[]) =>
  events.map((event) => fields.map((field) => event[field]));
const turn = (radians: number) => Math.round((radians + 2 * Math.PI) / (4 * Math.PI) * 65535);

Deno.test("a zoom is the ratio of the distances in args, whatever was stored beside them", () => {
  const events = decoded([["zoom", "begin", 0, 100], ["zoom", "", 0, 200], [
    "zoom",
    "end",
    0,
    250,
  ]]);
  deepEqual(pick(events, "phase", "scale", "stepScale", "source"), [
    ["begin", 1, 1, "windows"],
    ["update", 2, 2, "windows"],
    ["end", 2.5, 1.25, "windows"],
  ]);
});

Deno.test("a zero distance is passed over", () => {
  const events = decoded([["zoom", "begin", 0, 0], ["zoom", "", 0, 50], ["zoom", "", 0, 100], [
    "zoom",
    "end",
    0,
    0,
  ]]);
  deepEqual(pick(events, "scale").flat(), [1, 1, 2, 2]);
});

Deno.test("the first rotate value is absolute, and later ones are the turn since", () => {
  const events = decoded([
    ["rotate", "begin", 0, 42623],
    ["rotate", "", 0, turn(0.5)],
    ["rotate", "", 0, turn(-0.25)],
    ["rotate", "end", 0, 0],
  ]);
  [0, 0.5, -0.25, -0.25].forEach((angle, index) =>
    ok(Math.abs(events[index].angle - angle) < 1e-3)
  );
});

Deno.test("a turn past a whole circle goes on growing", () => {
  const turns = [3, 6.2, -6.2].map((angle): Message => ["rotate", "", 0, turn(angle)]);
  const { angle } = decoded([["rotate", "begin", 0, 1], ...turns]).at(-1);
  ok(Math.abs(angle - (4 * Math.PI - 6.2)) < 1e-3);
});

Deno.test("a pan travels by its location, not its argument, and on through inertia", () => {
  const messages: Message[] = [
    ["pan", "begin", 100, 80],
    ["pan", "", 130, 400],
    ["pan", "inertia", 150],
    ["pan", "inertia end", 155],
  ];
  deepEqual(pick(decoded(messages), "phase", "panX", "stepX", "scale", "inertia"), [
    ["begin", 0, 0, 1, false],
    ["update", 30, 30, 1, false],
    ["update", 50, 20, 1, true],
    ["end", 55, 5, 1, true],
  ]);
  deepEqual(pick(decoded(messages, { disable: ["inertia"] }), "phase", "panX").at(-1), ["end", 30]);
  deepEqual(decoded(messages, { disable: ["pan"] }), []);
});

Deno.test("one set of touches can change gesture, each from its own baseline", () => {
  const events = decoded([
    ["begin", "", 0],
    ["pan", "begin", 40],
    ["pan", "", 60],
    ["zoom", "begin", 500, 100],
    ["zoom", "end", 500, 50],
    ["zoom", "begin", 500, 50],
    ["zoom", "end", 500, 150],
    ["end", "", 0],
  ]).filter(({ phase }) => phase === "end");
  deepEqual(pick(events, "name", "panX", "scale"), [["zoom", 0, 0.5], ["zoom", 0, 3], [
    "pan",
    20,
    1,
  ]]);
});

Deno.test("each of the two taps is one event, however many messages it takes", () => {
  const events = decoded([
    ["twoFingerTap", "begin end", 1, 70],
    ["twoFingerTap", "begin", 2, 70],
    ["twoFingerTap", "end", 2, 70],
    ["pressAndTap", "begin", 3, 0x0014fff6],
    ["pressAndTap", "", 3],
    ["pressAndTap", "end", 3],
  ]);
  deepEqual(pick(events, "name", "phase", "x", "offsetX"), [
    ["twoFingerTap", "end", 1, undefined],
    ["twoFingerTap", "end", 2, undefined],
    ["pressAndTap", "end", 3, -10],
  ]);
});
