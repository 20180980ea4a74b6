import { TouchtraceError } from "../../recorder/base/error.ts";

const ANDROID = 'On Android: `adb shell "getevent -lp; getevent -lt" > touch.txt`.';

const INSTEAD = {
  record: {
    linux: "On Linux, record with `sudo libinput record -o touch.yml` or `sudo evemu-record > " +
      `touch.evemu\`. ${ANDROID} Every other command reads those files.`,
    other: `Record on Windows, or on Linux with \`libinput record\`. ${ANDROID} Every other ` +
      "command reads those files here, and `touchtrace synth` makes a trace with no device.",
  },
  devices: {
    linux: "On Linux, use `sudo libinput list-devices` or `sudo evemu-describe`.",
    other: "For an Android device, use `adb shell getevent -lp`.",
  },
  inject: {
    linux: "Add --page PAGE to play the trace into a web page, or use `touchtrace convert " +
      "--to evemu` with evemu-play.",
    other: "Add --page PAGE to play the trace into a web page.",
  },
};

/** Refuses a command on any system but Windows, and says what to do there instead. */
export function requireWindows(command: keyof typeof INSTEAD): void {
  const { os } = Deno.build;
  if (os === "windows") return;
  throw new TouchtraceError(
    `${command} needs Windows. ${INSTEAD[command][os === "linux" ? os : "other"]}`,
  );
}
