import { existsSync, readdirSync, readFileSync } from "node:fs";

/** Where the kernel describes its input devices, to every user and without opening any. */
const INPUT_CLASS = "/sys/class/input";

/** One event node, as sysfs describes it. In each mask, bit N stands for code N. */
export interface InputDevice {
  /** Such as `/dev/input/event3`. */
  node: string;
  name: string;
  /** Bus, vendor and product, such as `0003:04f3:2234`. */
  id: string;
  properties: bigint;
  keys: bigint;
  axes: bigint;
}

/** Whether a mask has a code. */
export function has(mask: bigint, code: number): boolean {
  return (mask >> BigInt(code) & 1n) === 1n;
}

/** Every event node, in the order of their numbers. */
export function inputDevices(): InputDevice[] {
  if (!existsSync(INPUT_CLASS)) return [];
  return readdirSync(INPUT_CLASS).filter((name) => /^event\d+$/.test(name))
    .sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
    .flatMap((name) => {
      try {
        return describe(name);
      } catch (error) {
        // It was unplugged meanwhile.
        if (["ENOENT", "ENODEV"].includes((error as { code: string }).code)) return [];
        throw error;
      }
    });
}

function describe(event: string): InputDevice {
  const read = (file: string): string =>
    readFileSync(`${INPUT_CLASS}/${event}/device/${file}`, "utf8").trim();
  return {
    node: `/dev/input/${event}`,
    name: read("name"),
    id: ["bustype", "vendor", "product"].map((part) => read(`id/${part}`)).join(":"),
    properties: maskOf(read("properties")),
    keys: maskOf(read("capabilities/key")),
    axes: maskOf(read("capabilities/abs")),
  };
}

/** The kernel prints words of 64 bits, the highest first, without their leading zeros. */
function maskOf(text: string): bigint {
  return BigInt(`0x${text.split(" ").map((word) => word.padStart(16, "0")).join("")}`);
}
