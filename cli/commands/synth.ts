import { writeOutput } from "../../recorder/base/io/output.ts";
import { formatTrace } from "../../recorder/trace/writer.ts";
import { parseThresholds } from "../../replay/gestures/thresholds.ts";
import { synth } from "../../replay/synth/synth.ts";
import { defineCommand, type ExitCode } from "../command.ts";
import { SET_OPTION } from "../set_option.ts";

export const command = defineCommand({
  summary: "Generate a trace from gesture identifiers, with no touchscreen",
  operand: {
    name: "GESTURE",
    many: true,
    description: "IDENTIFIER[=AMOUNT][@X,Y] for ts:, wg: and kb: identifiers, wait:MS or app:EXE",
  },
  options: {
    output: { short: "o", value: "FILE", description: "Write here instead of standard output" },
    set: SET_OPTION,
  },
  examples: [
    [
      "Two gestures, into a file",
      "touchtrace synth ts:double_tap@200,300 ts:2finger_flickright -o a.jsonl",
    ],
    ["A quick repeat", "touchtrace synth ts:flickup wait:100 ts:flickup | touchtrace replay -"],
    [
      "Pinch to half size, turn 45° clockwise, pan",
      "touchtrace synth wg:zoom=0.5 wg:rotate=-45 wg:pan=0,120",
    ],
    ["Keys in an application", "touchtrace synth app:notepad.exe kb:control+alt+end"],
  ],
  async run(words, flags): Promise<ExitCode> {
    const { header, events } = synth(words, { set: parseThresholds(flags.set) });
    await writeOutput(flags.output, formatTrace(header, events));
    return 0;
  },
});
