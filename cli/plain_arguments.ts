import { TouchtraceError } from "../recorder/base/error.ts";
import {
  type Command,
  flagOf,
  type OptionSpec,
  type OptionSpecs,
  type OptionValues,
} from "./command.ts";

/** A command with what the user gave it. */
export interface Invocation {
  command: Command;
  operands: string[];
  options: OptionValues<OptionSpecs>;
}

/** Completes what was given: a missing switch is off, and a missing repeatable flag is empty. */
export function invocationOf(
  command: Command,
  { operands, given }: { operands: string[]; given: Record<string, unknown> },
): Invocation {
  const options = Object.fromEntries(
    Object.entries(command.options).map(([name, { repeatable, value }]) => [
      name,
      given[name] ?? (repeatable ? [] : value ? undefined : false),
    ]),
  );
  return { command, operands, options: options as Invocation["options"] };
}

/**
 * Reads a command line that is plainly right, and gives nothing for any other. Loading commander
 * takes longer than starting Deno does, so it is kept for help, mistakes and unusual spellings.
 */
export function readPlainArguments(command: Command, words: string[]): Invocation | undefined {
  const specs = Object.entries(command.options);
  const operands: string[] = [];
  const given: Record<string, unknown> = {};
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    if (word === "-" || !word.startsWith("-")) {
      operands.push(word);
      continue;
    }
    const found = optionOf(command, word);
    if (!found) return undefined;
    const [name, spec] = found;
    const value = spec.value ? words[++index] : true;
    if (value === undefined || spec.choices?.includes(value as string) === false) return undefined;
    given[name] = spec.repeatable ? [...given[name] as string[] ?? [], value] : value;
  }
  const { operand } = command;
  const fewest = operand && !operand.optional ? 1 : 0;
  const most = !operand ? 0 : operand.many ? Infinity : 1;
  if (operands.length < fewest || operands.length > most) return undefined;
  if (specs.some(([name, { required }]) => required && !(name in given))) return undefined;
  return invocationOf(command, { operands, given });
}

/** Refuses `-o --json`, which either parser would take to name a file called `--json`. */
export function refuseFlagAsValue(command: Command, words: string[]): void {
  for (let index = 0; index < words.length && words[index] !== "--"; index++) {
    const flag = words[index];
    const value = optionOf(command, flag)?.[1].value;
    if (value && optionOf(command, words[++index])) {
      throw new TouchtraceError(`${flag} needs its ${value} before ${words[index]}`);
    }
  }
}

function optionOf({ options }: Command, word: string): [string, OptionSpec] | undefined {
  return Object.entries(options).find(([name, { short }]) =>
    word === flagOf(name) || (short && word === `-${short}`)
  );
}
