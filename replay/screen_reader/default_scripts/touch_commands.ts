import { toHundredths } from "../../../recorder/base/numbers.ts";
import type { Gesture } from "../../gestures/gesture.ts";
import { overlap } from "../buffer/buffer_node.ts";
import type { Screen } from "../screen.ts";
import { TextGeometry } from "../text/text_geometry.ts";
import type { Run } from "./scene_command.ts";

/** Exploring by touch, and what acts where the finger has been. */
export const TOUCH_COMMANDS = {
  touch_newExplore: (screen, { gesture }) => explore(screen, { gesture, isNew: true }),
  touch_explore: (screen, { gesture }) => explore(screen, { gesture, isNew: false }),
  touch_hoverUp(screen, { gesture }): void {
    const object = "x" in gesture ? screen.objectAt(gesture) : undefined;
    if (object?.role === "key") screen.activate(object);
  },
  touch_rightClick: rightClick,
} satisfies Record<string, Run>;

function explore(screen: Screen, { gesture, isNew }: { gesture: Gesture; isNew: boolean }): void {
  const touched = "x" in gesture ? screen.touch(gesture) : undefined;
  if (!touched) return;
  const { cursor, units, words } = screen;
  const { stop, offset } = touched;
  const isNewObject = stop !== cursor.object;
  const offsetBefore = cursor.offset;
  cursor.moveToObject(stop, offset);

  const hasLines = stop.isPlain || !screen.outline.isSpokenWhole(stop) ||
    (stop.kind === "field" && stop.end > units.at("line", stop.start).end);
  const readsLine = offset !== undefined && hasLines;
  if (!stop.isPlain && (isNewObject || (isNew && !readsLine))) screen.speak(words.object(stop));
  if (!readsLine) return;
  const line = units.at("line", cursor.offset);
  if (isNew || isNewObject || offsetBefore < line.start || offsetBefore >= line.end) {
    screen.speak(words.text(overlap(line, stop), { inside: stop }));
  }
}

/** In text, on the character; on any other object, in its middle. */
function rightClick(screen: Screen): void {
  const { object, offset } = screen.cursor;
  const { rect } = object;
  const middle = rect && { x: rect[0] + rect[2] / 2, y: rect[1] + rect[3] / 2 };
  const character = screen.buffer.index(TextGeometry).pointAt(offset);
  const point = object.isPlain ? character ?? middle : middle ?? character;
  const { journal } = screen.output;
  journal.add({
    t: journal.t,
    type: "action",
    action: "rightClick",
    ...screen.identify(object),
    ...point && { clientX: toHundredths(point.x), clientY: toHundredths(point.y) },
  });
  screen.speak("right click");
}
