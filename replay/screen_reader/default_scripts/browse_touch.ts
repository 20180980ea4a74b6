import type { BufferNode } from "../buffer/buffer_node.ts";
import { survivorOf } from "../buffer/virtual_buffer.ts";
import type { Screen } from "../screen.ts";
import { OBJECT_COMMANDS } from "./object_commands.ts";
import { QUICK_KEY_COMMANDS } from "./quick_keys.ts";
import type { Behaviours, Run } from "./scene_command.ts";

/** The types that NVDA enables by default, each with the name that its quick key's scripts have. */
const RING: [label: string, quickKey?: string][] = [
  ["default"],
  ["headings", "Heading"],
  ["tables", "Table"],
  ["links", "Link"],
  ["form fields", "FormField"],
  ["lists", "List"],
];

/** Each document remembers its own place in the ring. A frame is part of the document around it. */
const choices = new WeakMap<Screen, { document: BufferNode; place: number }[]>();

/** The `browse` touch mode: flicks down and up pick a type, and flicks across move among those. */
export const BROWSE_TOUCH_COMMANDS: Behaviours = {
  nextBrowseElement: turn(1),
  prevBrowseElement: turn(-1),
  nextSelectedElement: move("next"),
  prevSelectedElement: move("previous"),
};

function turn(step: 1 | -1): Run {
  return (screen) => {
    const choice = choiceOf(screen);
    choice.place = (choice.place + step + RING.length) % RING.length;
    screen.speak(RING[choice.place][0]);
  };
}

function move(way: "next" | "previous"): Run {
  return (screen, call) => {
    const [, quickKey] = RING[choiceOf(screen).place];
    if (quickKey) QUICK_KEY_COMMANDS[way + quickKey](screen, call);
    else OBJECT_COMMANDS[`navigatorObject_${way}InFlow`](screen, call);
  };
}

function choiceOf(screen: Screen): { place: number } {
  const { focus, root } = screen;
  const document = focus.lineage().findLast(({ role }) => role === "document") ?? root;
  const known = (choices.get(screen) ?? []).flatMap(({ document: was, place }) => {
    const survivor = survivorOf(was);
    return survivor ? [{ document: survivor, place }] : [];
  });
  choices.set(screen, known);
  return known.find((choice) => choice.document === document) ??
    known[known.push({ document, place: 0 }) - 1];
}
