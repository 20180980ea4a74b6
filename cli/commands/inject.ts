import { TouchtraceError } from "../../recorder/base/error.ts";
import { defineCommand, type ExitCode } from "../command.ts";
import { INPUT_OPERAND, INPUT_OPTIONS, openInput } from "../input.ts";
import { positiveNumber } from "../number_option.ts";
import { requireWindows } from "../windows/elsewhere.ts";

export const command = defineCommand({
  summary: "Play a trace's touches into Windows, or into a page in Chromium",
  operand: INPUT_OPERAND,
  options: {
    page: { value: "PAGE", description: "Play into this web page, a path or a URL, on any system" },
    browser: { value: "PROGRAM", description: "With --page, the Chromium, Chrome or Edge to use" },
    viewport: { value: "WxH", description: "With --page, the page's size" },
    speed: { value: "X", description: "Play this many times as fast" },
    delay: {
      value: "S",
      description: "Wait this many seconds first, to bring an app to the front",
    },
    json: { description: "Print one JSON object" },
    ...INPUT_OPTIONS,
  },
  examples: [
    ["Repeat a recording on this desktop", "touchtrace inject touch.jsonl --delay 3"],
    ["Watch it at a quarter of the speed", "touchtrace inject touch.jsonl --speed 0.25"],
    ["Touch a web page", "touchtrace inject pinch.jsonl --page map.html --viewport 1280x800"],
  ],
  async run([input], options): Promise<ExitCode> {
    const { page, browser, viewport, delay, json } = options;
    const speed = options.speed === undefined ? 1 : positiveNumber(options.speed, "--speed");
    if (page !== undefined) {
      if (delay !== undefined) throw new TouchtraceError("--delay cannot go with --page");
      await using trace = await openInput(input, options);
      const { injectPageCommand } = await import("../inject_page.ts");
      return await injectPageCommand(trace, { page, browser, viewport, speed, json });
    }
    if (browser !== undefined) throw new TouchtraceError("--browser needs --page");
    if (viewport !== undefined) throw new TouchtraceError("--viewport needs --page");
    const delayMs = positiveNumber(delay ?? "0", "--delay", { orZero: true }) * 1000;
    requireWindows("inject");
    await using trace = await openInput(input, options);
    const { injectIntoWindows } = await import("../windows/inject_run.ts");
    return await injectIntoWindows(trace, { speed, delayMs, json });
  },
});
