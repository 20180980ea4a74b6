import { TouchtraceError } from "../../../recorder/base/error.ts";
import type { Gesture } from "../../gestures/gesture.ts";

/** What a script is given each time it runs. */
export interface ScriptCall<G extends Gesture = Gesture> {
  /** What was done to run it. */
  readonly gesture: Readonly<G>;
  /** 0 the first time, and one more for each quick repeat of the same script. */
  readonly repeat: number;
  /** Says something, as `host.speak` does. */
  speak(text: string): void;
  /** Once this script returns, the lookup goes on from the next owner in the chain. */
  passOn(): void;
  /** Sends a keystroke on to the application, as NVDA's `gesture.send()` does. */
  send(): void;
}

/** How a script is described and when it may run. */
export interface ScriptTraits {
  /** What input help says, and `bindings` lists. */
  description?: string;
  /** The heading under which `bindings` lists it. */
  category?: string;
  /** On an object, whether it also runs while a descendant has the focus. */
  canPropagate?: boolean;
  /** Runs even while input help is on. */
  bypassInputHelp?: boolean;
  /** Runs even in an application that is in sleep mode. */
  allowInSleepMode?: boolean;
}

/** What `@script` takes. */
export interface ScriptOptions extends ScriptTraits {
  /** An identifier to bind it to. */
  gesture?: string;
  /** Several of them. */
  gestures?: readonly string[];
}

/** A named thing that a gesture can run. */
export interface Script extends ScriptTraits {
  name: string;
  /** On the document, whether it runs even while keys go to a field. */
  runsInFocusMode?: boolean;
  /** The class that declares it, where output is to name that and not the object's own. */
  owner?: string;
  /** NVDA's own scripts have none, as every session shares them: the session runs them by name. */
  run?(call: ScriptCall): unknown;
}

/** In the global registry, so that a plugin built against another copy of the library still works. */
export const SCRIPT_OPTIONS: unique symbol = Symbol.for("touchtrace.scriptOptions");

/**
 * Makes a method a script, named as the method is.
 *
 * ```ts
 * import { GlobalPlugin, script, type ScriptCall } from "touchtrace";
 *
 * export class Clock extends GlobalPlugin {
 *   @script({ description: "Says the time; twice, the date", gesture: "ts:4finger_tap" })
 *   sayTime({ repeat, speak }: ScriptCall): void {
 *     speak(repeat === 0 ? "noon" : "Monday");
 *   }
 * }
 * ```
 */
export function script(
  options: ScriptOptions = {},
): (method: (call: never) => void, context: ClassMethodDecoratorContext) => void {
  return (method, context) => {
    if (context.kind !== "method" || context.static || context.private) {
      throw new TouchtraceError(
        "@script goes on a public method that is not static, and needs standard decorators " +
          "(experimentalDecorators off)",
      );
    }
    const earlier = (method as { [SCRIPT_OPTIONS]?: ScriptOptions })[SCRIPT_OPTIONS] ?? {};
    const gestures = [earlier, options].flatMap((
      each,
    ) => [each.gesture ?? [], each.gestures ?? []]);
    const merged = { ...earlier, ...options, gesture: undefined, gestures: gestures.flat() };
    Object.assign(method, { [SCRIPT_OPTIONS]: merged });
  };
}
