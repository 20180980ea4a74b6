import { placed, TouchtraceError, type Warn } from "../../base/error.ts";
import { readTextFile } from "../../base/io/text_file.ts";
import type { DeviceList } from "./descriptor.ts";
import { EvdevLineReader } from "./line_reader.ts";

/** Reads the devices of a descriptor, a `getevent -p` listing or another recording's header. */
export function readDescriptorFile(path: string, warn: Warn): DeviceList {
  const reader = new EvdevLineReader(path);
  const lines = readTextFile(path, { warn }).text.split("\n");
  lines.forEach((line, index) => reader.read(line, index + 1));
  if (reader.devices.likeliest) return reader.devices;
  throw new TouchtraceError(
    "describes no device with position axes; expected the output of evemu-describe, " +
      "getevent -lp, evtest or libinput record",
    { file: path },
  );
}

/** Reads the `.desc` or `.prop` beside a recording whose stem is the longest prefix of its name. */
export function readDescriptorBeside(path: string, warn: Warn): DeviceList | undefined {
  const nameAt = path.search(Deno.build.os === "windows" ? /[^\\/]*$/ : /[^/]*$/);
  const [folder, name] = [path.slice(0, nameAt), path.slice(nameAt)];
  const [best] = namesIn(folder || ".")
    .filter((other) => other !== name && /.\.(?:desc|prop)$/i.test(other))
    .filter((other) => name.startsWith(other.slice(0, other.lastIndexOf("."))))
    .sort((a, b) => b.length - a.length || (a < b ? -1 : 1));
  if (best === undefined) return undefined;
  try {
    return readDescriptorFile(folder + best, warn);
  } catch (error) {
    // Nobody asked for this file, and Android has other uses for the name .prop.
    if (!(error instanceof TouchtraceError)) throw error;
    warn(placed(`passed over the descriptor beside it: ${error.message}`, { file: path }));
  }
}

/** A folder that may not be listed has no descriptor to offer. */
function namesIn(folder: string): string[] {
  if (Deno.permissions.querySync({ name: "read", path: folder }).state !== "granted") return [];
  try {
    return Array.from(Deno.readDirSync(folder), ({ name }) => name);
  } catch {
    return [];
  }
}
