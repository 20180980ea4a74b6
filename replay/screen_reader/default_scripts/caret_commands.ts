import { clamp } from "../../../recorder/base/numbers.ts";
import type { TextUnit } from "../../dispatch/plugins/text_range.ts";
import type { Screen } from "../screen.ts";
import { activateAtCursor } from "./object_commands.ts";
import { neighbour, sayUnit, unitAtCursor } from "./reading.ts";
import type { CommandGroup, SceneCommand } from "./scene_command.ts";

/** Each unit with its name in NVDA's scripts, and the keys that go back and forward by it. */
const STEPS: [unit: TextUnit, name: string, back: string, forward: string][] = [
  ["character", "Character", "leftArrow", "rightArrow"],
  ["word", "Word", "control+leftArrow", "control+rightArrow"],
  ["line", "Line", "upArrow", "downArrow"],
  ["paragraph", "Paragraph", "control+upArrow", "control+downArrow"],
];

/** The keys that move and select in a document as they do in an editor. */
export const CARET_COMMANDS: CommandGroup = {
  category: "Browse mode",
  commands: {
    ...Object.fromEntries(STEPS.flatMap(([unit, name, back, forward]) => [
      [`moveBy${name}_back`, move(unit, { step: -1, keys: back })],
      [`moveBy${name}_forward`, move(unit, { step: 1, keys: forward })],
      [`select${name}_back`, select(unit, { step: -1, keys: back })],
      [`select${name}_forward`, select(unit, { step: 1, keys: forward })],
    ])),
    startOfLine: {
      description: "Moves to the start of the line",
      gestures: ["kb:home"],
      run: (screen) => land(screen, "character", unitAtCursor(screen, "line").start),
    },
    endOfLine: {
      description: "Moves to the end of the line",
      gestures: ["kb:end"],
      run: (screen) => land(screen, "character", unitAtCursor(screen, "line").end - 1),
    },
    topOfDocument: {
      description: "Moves to the start of the document",
      gestures: ["kb:control+home"],
      run: (screen) => land(screen, "line", 0),
    },
    bottomOfDocument: {
      description: "Moves to the end of the document",
      gestures: ["kb:control+end"],
      run: (screen) => land(screen, "line", screen.root.end - 1),
    },
    activatePosition: {
      description: "Activates the object at the caret",
      gestures: ["kb:enter", "kb:numpadEnter", "kb:space"],
      run: activateAtCursor,
    },
    togglePassThrough: {
      description: "Switches between browse mode and focus mode",
      gestures: ["kb:NVDA+space"],
      runsInFocusMode: true,
      run: (screen) => setFocusMode(screen, !screen.focusMode),
    },
    disablePassThrough: {
      description: "Leaves focus mode",
      gestures: ["kb:escape"],
      runsInFocusMode: true,
      run: (screen, { passOn }) => screen.focusMode ? setFocusMode(screen, false) : passOn(),
    },
  },
};

interface Step {
  step: 1 | -1;
  keys: string;
}

function move(unit: TextUnit, { step, keys }: Step): SceneCommand {
  return {
    description: `Moves to the ${step > 0 ? "next" : "previous"} ${unit} and says it`,
    gestures: [`kb:${keys}`],
    run: (screen) => land(screen, unit, neighbour(screen, { unit, step }) ?? screen.cursor.offset),
  };
}

function select(unit: TextUnit, { step, keys }: Step): SceneCommand {
  return {
    description: `Selects ${step > 0 ? "forward" : "back"} by a ${unit}`,
    gestures: [`kb:shift+${keys}`],
    run(screen): void {
      const { cursor, units, words } = screen;
      const from = cursor.offset;
      const fixedEnd = cursor.selection.start + cursor.selection.end - from;
      const to = step > 0 ? units.at(unit, from).end : units.at(unit, from - 1).start;
      cursor.selectTo(to);
      // A step that passes the fixed end unselects on one side of it and selects on the other.
      const turn = clamp(fixedEnd, [Math.min(from, to), Math.max(from, to)]);
      for (const [a, b, verb] of [[from, turn, "unselected"], [turn, to, "selected"]] as const) {
        const span = { start: Math.min(a, b), end: Math.max(a, b) };
        const text = unit === "character" ? words.spelled(span) : words.plain(span);
        if (a !== b) screen.speak(`${text} ${verb}`);
      }
    },
  };
}

function land(screen: Screen, unit: TextUnit, offset: number): void {
  screen.cursor.moveToOffset(offset);
  sayUnit(screen, unit, unitAtCursor(screen, unit));
}

function setFocusMode(screen: Screen, on: boolean): void {
  screen.focusMode = on;
  screen.speak(on ? "focus mode" : "browse mode");
}
