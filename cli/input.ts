import { parseDimensions } from "../recorder/base/dimensions.ts";
import type { Warn } from "../recorder/base/error.ts";
import { nameOf } from "../recorder/base/io/bytes.ts";
import { openTrace, type Trace } from "../recorder/formats/open_trace.ts";
import type { OptionSpecs, OptionValues } from "./command.ts";
import { readUntilInterrupted } from "./live_input.ts";
import { ProgressLine } from "./progress.ts";
import { clearStatus, warn } from "./terminal.ts";

/** The operand of every command that reads a trace. */
export const INPUT_OPERAND = {
  name: "INPUT",
  description: "A trace, or an evemu, getevent, evtest, libinput or CSV recording; - is stdin",
};

/** The flags of every command that reads a trace. */
export const INPUT_OPTIONS = {
  screen: { value: "WxH", description: "The pixels that a Linux or Android device's axes cover" },
  device: { value: "FILE", description: "The descriptor of a recording that lacks its own" },
} as const satisfies OptionSpecs;

interface InputOptions {
  /** Results are printed while it is read: on a terminal they are progress enough. */
  streamsToStdout?: boolean;
  /** Ctrl+C ends a piped input, not the command. Not with a plugin, whose endless loop it must end. */
  live?: boolean;
  onWarning?: Warn;
}

/** Opens a command's INPUT, with warnings and progress on standard error. */
export function openInput(
  input: string,
  options: OptionValues<typeof INPUT_OPTIONS>,
  { streamsToStdout, live, onWarning }: InputOptions = {},
): Promise<Trace> {
  const progress = streamsToStdout && Deno.stdout.isTerminal() ? undefined : new ProgressLine();
  const isLive = live && input === "-" && !Deno.stdin.isTerminal();
  return openTrace(isLive ? readUntilInterrupted() : input, {
    name: nameOf(input),
    screen: options.screen === undefined ? undefined : parseDimensions(options.screen, "--screen"),
    device: options.device,
    onWarning(message): void {
      warn(message);
      onWarning?.(message);
    },
    onProgress(readBytes, totalBytes): void {
      if (readBytes === totalBytes) return clearStatus();
      if (totalBytes) {
        progress?.update(() => `Reading: ${Math.floor(100 * readBytes / totalBytes)}%`);
      }
    },
  });
}
