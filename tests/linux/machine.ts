import { existsSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import { run } from "../wine/toolchain.ts";

const HERE = import.meta.dirname!;

/** Whether to ignore a test that needs these programs on x86-64 Linux. */
export function lacks(...programs: string[]) {
  return Deno.env.get("TOUCHTRACE_REQUIRE_ALL") !== "1" &&
    !(Deno.build.target.startsWith("x86_64-unknown-linux") &&
      programs.every((name) => existsSync(`/bin/${name}`)));
}

/** Pass as `ignore` to a test that boots a kernel. The guest runs the host's own programs. */
export const NO_QEMU = lacks("qemu-system-x86_64", "evemu-play", "libinput", "udevadm", "apt-get");

/** Boots once, runs scenarios.sh on the inputs, and gives each file that it left by its name. */
export async function runScenarios(inputs: Record<string, string>) {
  using share = scratch({ "tools.sh": Deno.readFileSync(join(HERE, "tools.sh")) });
  for (const [name, text] of Object.entries(inputs)) share.write(`in/${name}`, text);
  Deno.copyFileSync(Deno.execPath(), share.path("deno"));
  // Bundled, as for npm: compiling TypeScript on an emulated processor would take minutes.
  const flags = ["--code-splitting", "--minify", "--no-check", "--external=playwright-core"];
  await run(Deno.execPath(), ["bundle", ...flags, `--outdir=${share.path("app")}`, "cli/main.ts"], {
    cwd: ROOT,
  });
  await run("sh", [join(HERE, "guest"), join(HERE, "scenarios.sh"), share.root]);
  return Object.fromEntries(
    [...Deno.readDirSync(share.path("out"))].map(({ name }) => [name, share.read(`out/${name}`)]),
  );
}
