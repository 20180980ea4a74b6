import { placed, quote, type Warn } from "../../recorder/base/error.ts";
import type { LookupStep } from "../events.ts";
import type { Gesture, KeyGesture } from "../gestures/gesture.ts";
import { normalizeIdentifier, splitIdentifier } from "../gestures/identifiers/identifier.ts";
import { identifierInWords } from "../gestures/identifiers/words.ts";
import {
  isModifierName,
  type Keystroke,
  keystrokeIdentifiers,
  parseKeyParts,
} from "../gestures/keyboard/keystroke.ts";
import { MANIPULATION_IDS } from "../gestures/manipulations/manipulation.ts";
import type { GestureMap, MapEntry } from "./gesture_map.ts";
import { Lookup, type Match } from "./lookup.ts";
import type { Script, ScriptCall } from "./plugins/script.ts";
import { requireSynchronous } from "./plugins/synchronous.ts";
import { RepeatCounter } from "./repeat_counter.ts";
import type { Session } from "./session.ts";

/** How gestures are dispatched and how much is told of it. */
export interface DispatchOptions {
  maps: readonly GestureMap[];
  multiPressMs: number;
  all: boolean;
  explain: boolean;
  onWarning: Warn | undefined;
}

const IDS = Object.fromEntries(Object.entries(MANIPULATION_IDS).map(([name, id]) => [name, [id]]));

const IDLE = (): void => {};

/** Takes each gesture through NVDA's steps: veto, lookup, sleep mode, input help, script. */
export class Dispatcher {
  readonly #session: Session;
  readonly #options: DispatchOptions;
  readonly #repeats: RepeatCounter;
  readonly #speak: (text: string) => void;
  /** The keystrokes being emulated, which must not lead back to themselves. */
  readonly #emulating = new Set<string>();
  readonly #missing = new Set<MapEntry>();

  constructor(session: Session, options: DispatchOptions) {
    this.#session = session;
    this.#options = options;
    this.#repeats = new RepeatCounter(options.multiPressMs);
    this.#speak = (text) => session.speak(text);
  }

  /** The gesture of a keystroke made now. */
  keyGesture(keystroke: Keystroke): KeyGesture {
    const { key, modifiers } = keystroke;
    const identifiers = keystrokeIdentifiers(keystroke, this.#session.settings.layout);
    const { t } = this.#session.journal;
    return { t, type: "gesture", ...identifiers, action: "key", key, modifiers };
  }

  /** Records that a gesture goes on to the application, which only a real keystroke can. */
  send(gesture: Gesture): void {
    if (!isKey(gesture) || isModifierName(gesture.key)) return;
    this.#session.journal.add({ t: gesture.t, type: "sent", id: gesture.id });
  }

  dispatch(gesture: Gesture): void {
    const session = this.#session;
    const shown = this.#options.all || !isFrequent(gesture);
    session.journal.t = gesture.t;
    if (shown) session.journal.add(gesture);
    const steps = shown && this.#options.explain ? [] : undefined;
    if (!session.decideGesture.decide(gesture)) {
      return this.#explain(gesture, steps, "a decideGesture handler swallowed it");
    }

    const lookup = new Lookup(gesture.type === "gesture" ? gesture.ids : IDS[gesture.name], {
      chain: session.chainFor(gesture),
      maps: this.#options.maps,
      emulate: this.#emulator,
    });
    lookup.steps = steps;
    lookup.onMissing = this.#warnOfMissing;
    const bareModifier = isKey(gesture) && isModifierName(gesture.key);
    let match = bareModifier ? undefined : lookup.next();
    if (!match && gesture.type === "manipulation") {
      if (gesture.name === "pan") this.#scroll(gesture);
      return this.#explain(gesture, steps, "no script");
    }
    if (!match && !bareModifier && !session.app.sleepMode && !session.inputHelp) {
      this.#repeats.reset();
    }
    for (let passedOn = false;; passedOn = true, match = lookup.next()) {
      const { sleepMode } = session.app;
      if (sleepMode && (sleepMode === "full" || !match?.script.allowInSleepMode)) {
        this.#explain(gesture, steps, "the application is in sleep mode");
        return this.send(gesture);
      }
      if (session.inputHelp && !match?.script.bypassInputHelp && !isNumLock(gesture)) {
        this.#explain(gesture, steps, "input help is on");
        return passedOn ? undefined : this.#describe(gesture, match);
      }
      if (!match) {
        this.#explain(gesture, steps, bareModifier ? "a modifier alone runs nothing" : "no script");
        return this.send(gesture);
      }
      if (steps) this.#explain(gesture, steps, `runs ${match.script.name}`);
      const goesOn = this.#run(match, gesture, shown);
      session.followDocument();
      if (!goesOn) return;
    }
  }

  /** Returns whether the script passed the gesture on. */
  #run({ script, table, gesture: bound }: Match, gesture: Gesture, shown: boolean): boolean {
    const { journal } = this.#session;
    const { t } = gesture;
    const repeat = this.#repeats.start(script, t);
    const owner = script.owner ?? table.name;
    if (shown) {
      journal.add({ t, type: "script", script: script.name, owner, gesture: bound, repeat });
    }
    let passedOn = false;
    const call: ScriptCall = {
      gesture,
      repeat,
      speak: this.#speak,
      passOn: () => void (passedOn = true),
      send: () => this.send(gesture),
    };
    try {
      if (script.run) requireSynchronous(script.run(call));
      else this.#session.runDefault(script.name, call);
      return passedOn;
    } catch (error) {
      journal.addError(error, { owner, script: script.name });
      return false;
    }
  }

  /** A pan that no script takes is the application's, which may scroll by it. */
  #scroll(gesture: Gesture): void {
    const { sceneSession, app, inputHelp } = this.#session;
    if (app.sleepMode || inputHelp) return;
    sceneSession?.run("pan", { gesture, repeat: 0, speak: this.#speak, passOn: IDLE, send: IDLE });
  }

  #describe(gesture: Gesture, match: Match | undefined): void {
    if (gesture.type === "gesture" ? gesture.action === "hover" : !isFirstOfItsKind(gesture)) {
      return;
    }
    const withMode = gesture.type === "gesture" && !isKey(gesture);
    this.#speak(identifierInWords(withMode ? gesture.ids[0] : gesture.id, this.#session.nvda));
    this.#speak(match?.script.description ?? "");
  }

  #explain({ t, id }: Gesture, steps: LookupStep[] | undefined, message: string): void {
    if (!steps) return;
    const event = { t, type: "explain", about: "lookup", message, gesture: id } as const;
    this.#session.journal.add({ ...event, steps: steps.splice(0) });
  }

  /** An add-on's class may inherit the script from one of NVDA's that is not modelled. */
  readonly #warnOfMissing = (entry: MapEntry): void => {
    if (this.#missing.has(entry)) return;
    this.#missing.add(entry);
    const { gesture, className, script, file, line } = entry;
    const message = `${className} has no script ${quote(script)} here, so this binding of ` +
      `${gesture} is passed over; NVDA would run it if it has one`;
    this.#options.onWarning?.(placed(message, { file, line }));
  };

  readonly #emulator = (name: string): Script => emulationScript(name, () => this.#emulate(name));

  /** As in NVDA, an emulated keystroke may run a script before it would reach the application. */
  #emulate(name: string): void {
    const keystroke = parseKeyParts(splitIdentifier(normalizeIdentifier(name)).parts);
    if (!keystroke) throw new Error(`${quote(name)} is not a keystroke`);
    const gesture: KeyGesture = { ...this.keyGesture(keystroke), emulated: true };
    if (this.#emulating.has(gesture.id)) return this.send(gesture);
    this.#emulating.add(gesture.id);
    this.dispatch(gesture);
    this.#emulating.delete(gesture.id);
  }
}

/** The script of a gestures.ini entry such as `kb:alt+tab = ts:4finger_flickright`. */
export function emulationScript(name: string, run: Script["run"] = IDLE): Script {
  const keys = identifierInWords(normalizeIdentifier(name));
  return { name, category: "Emulated keys", description: `Presses ${keys}`, run };
}

function isKey(gesture: Gesture): gesture is KeyGesture {
  return gesture.type === "gesture" && gesture.action === "key";
}

function isNumLock(gesture: Gesture): boolean {
  return isKey(gesture) && gesture.key === "numLock";
}

/** Whether it comes with every sample, or before nearly every key. */
function isFrequent(gesture: Gesture): boolean {
  if (gesture.type === "manipulation") return gesture.phase === "update";
  return gesture.action === "hover" || (gesture.action === "key" && isModifierName(gesture.key));
}

/** The two taps have one event; the other manipulations are named once, as they begin. */
function isFirstOfItsKind({ name, phase }: Extract<Gesture, { type: "manipulation" }>): boolean {
  return phase === "begin" || name === "twoFingerTap" || name === "pressAndTap";
}
