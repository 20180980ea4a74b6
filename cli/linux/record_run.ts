import { counted } from "../../recorder/base/counted.ts";
import type { Dimensions } from "../../recorder/base/dimensions.ts";
import { quote, TouchtraceError } from "../../recorder/base/error.ts";
import { chooseDigitizer, surveyOf } from "../../recorder/capture/linux/digitizers.ts";
import { inputDevices } from "../../recorder/capture/linux/input_class.ts";
import { OpenDigitizer } from "../../recorder/capture/linux/open_digitizer.ts";
import { LinuxRecording } from "../../recorder/capture/linux/recording.ts";
import { deviceHeader } from "../../recorder/formats/evdev/device_header.ts";
import { interruptibly } from "../record/interruptibly.ts";
import { RecordSession, type SessionRequest } from "../record/session.ts";
import { note, warn } from "../terminal.ts";

export interface LinuxRequest extends SessionRequest {
  digitizer?: number;
  /** The pixels that the axes cover. */
  screen?: Dimensions;
  /** The surface's real size, in place of what the device says. */
  sizeMm?: Dimensions;
}

/** `record` on Linux, once its flags have been read. */
export function recordOnLinux(request: LinuxRequest): Promise<0> {
  return interruptibly<0>(async (signal) => {
    const { screen, sizeMm, durationMs } = request;
    const digitizer = chooseDigitizer(surveyOf(inputDevices()), request.digitizer);
    using device = new OpenDigitizer(digitizer);
    const { header, guess } = deviceHeader(device.descriptor, {
      source: "linux",
      system: "linux",
      screen,
    });
    header.device = { ...header.device, id: digitizer.id };
    if (sizeMm) {
      header.surface = { ...header.surface, widthMm: sizeMm.width, heightMm: sizeMm.height };
    }
    using session = await RecordSession.open(request);
    if (guess) warn(guess);
    const recording = new LinuxRecording(device, { screen, onWarning: warn });
    const { lengthMs, ending } = await recording.run(session, {
      durationMs,
      signal,
      onStart(): void {
        session.begin(header);
        note(`Recording ${quote(digitizer.name)} (${digitizer.node}). Press Ctrl+C to finish.`);
      },
    });
    const findings = [
      ...ending === "unplugged" ? ["The recording ended because the device was unplugged."] : [],
      ...recording.overruns > 0
        ? [
          `The kernel dropped events ${counted(recording.overruns, "time")}, because they were ` +
          "not read in time. That is this machine's load, not the panel's fault.",
        ]
        : [],
    ];
    session.end(lengthMs, { findings });
    if (ending !== "grabbed") return 0;
    throw new TouchtraceError(
      `another program has grabbed ${digitizer.node}, so its touches do not reach this one; ` +
        `find it with \`sudo fuser -v ${digitizer.node}\`, or use \`touchtrace record --serve\``,
    );
  });
}
