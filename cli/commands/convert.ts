import { openOutput } from "../../recorder/base/io/output.ts";
import {
  EXPORT_FORMATS,
  exportTrace,
  formatOfName,
} from "../../recorder/formats/writers/export_trace.ts";
import { defineCommand } from "../command.ts";
import { INPUT_OPERAND, INPUT_OPTIONS, openInput } from "../input.ts";
import { commitResult } from "../live_input.ts";
import { warn } from "../terminal.ts";

export const command = defineCommand({
  summary: "Write a recording as a trace, as evemu or as CSV",
  operand: INPUT_OPERAND,
  options: {
    output: {
      short: "o",
      value: "FILE",
      description: "Where to write, which may be INPUT itself; a name ending in .gz is compressed",
    },
    to: {
      value: "FORMAT",
      choices: EXPORT_FORMATS,
      description: "What to write; a trace unless FILE ends in .csv or .evemu",
    },
    ...INPUT_OPTIONS,
  },
  examples: [
    ["Keep a Linux recording as a trace", "touchtrace convert panel.evemu -o panel.jsonl"],
    [
      "Scale an Android log to its screen",
      "touchtrace convert taps.txt --device phone.txt --screen 1080x2400",
    ],
    ["Open the samples in a spreadsheet", "touchtrace convert panel.jsonl -o panel.csv"],
    ["Make a file for evemu-play", "touchtrace convert panel.jsonl --to evemu"],
  ],
  async run([input], options): Promise<0> {
    const path = options.output ?? "-";
    await using trace = await openInput(input, options, {
      streamsToStdout: path === "-",
      live: true,
    });
    using output = await openOutput(path);
    await exportTrace(trace, output, { to: options.to ?? formatOfName(path), onWarning: warn });
    commitResult(output);
    return 0;
  },
});
