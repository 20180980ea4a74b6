import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ROOT } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import { CACHE, cached, NO_WINE, run, windowsDeno } from "./toolchain.ts";

export { buildProgram, NO_WINE } from "./toolchain.ts";

/** The virtual screen, in pixels. */
export const SCREEN = { width: 1280, height: 800 };

/** Generous, since the machine may be busy: it only ends a test that has already failed. */
const PATIENCE_MS = 240_000;

/** A Linux path as Windows programs under Wine see it. */
export function windowsPath(path: string) {
  return `Z:${path.replaceAll("/", "\\")}`;
}

/** Waits until `check` gives something. */
export async function until<T>(what: string, check: () => T) {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(20)) {
    const found = check();
    if (found) return found;
  }
  throw new Error(`gave up waiting for ${what}`);
}

/** A Windows program that is running. */
export class Program {
  running = true;
  readonly finished: Promise<{ code: number; stdout: string; stderr: string }>;
  readonly #child: Deno.ChildProcess;
  readonly #output: string;

  /** Output goes to files named after `output`: Wine's own processes would hold a pipe open. */
  constructor(
    args: string[],
    { output, patienceMs = PATIENCE_MS, ...options }: Deno.CommandOptions & {
      output: string;
      patienceMs?: number;
    },
  ) {
    this.#output = output;
    for (const stream of ["out", "err"]) Deno.writeTextFileSync(`${output}.${stream}`, "");
    this.#child = new Deno.Command("sh", {
      ...options,
      args: ["-c", 'exec wine "$@" >>"$0.out" 2>>"$0.err"', output, ...args],
      stdin: options.stdin ?? "null",
    }).spawn();
    const watchdog = setTimeout(() => this.kill("SIGKILL"), patienceMs);
    this.finished = this.#child.status.then(({ code }) => {
      clearTimeout(watchdog);
      this.running = false;
      return { code, stdout: this.stdout, stderr: this.stderr };
    });
  }

  /** What it has written so far. */
  get stdout() {
    return Deno.readTextFileSync(`${this.#output}.out`);
  }

  get stderr() {
    return Deno.readTextFileSync(`${this.#output}.err`);
  }

  /** Only if it was started with a pipe. */
  get stdin() {
    return this.#child.stdin;
  }

  /** Wine turns SIGINT into Ctrl+C. */
  kill(signal: Deno.Signal) {
    try {
      this.#child.kill(signal);
    } catch { /* It has ended. */ }
  }

  /** As `until`, but fails at once if the program ends first. */
  until<T>(what: string, check: () => T) {
    return until(what, () => {
      const found = check();
      if (!found && !this.running) throw new Error(`ended before ${what}: ${this.stderr}`);
      return found;
    });
  }
}

/** Runs Xvfb until its standard input closes, which it does even if the test is killed. */
const KEEPER = `
  trap '' INT TERM HUP
  (trap - TERM; exec Xvfb -displayfd 1 -nolisten tcp -noreset -screen 0 ${SCREEN.width}x${SCREEN.height}x24) &
  exec >&-
  read -r _
  wineserver -k; wineserver -w; kill $!; wait
`;

/** An X server and a Wine server of their own, so that no other test's windows or keys are seen. */
async function startDesktop(prefix: string) {
  const keeper = new Deno.Command("sh", {
    args: ["-c", KEEPER],
    env: { WINEPREFIX: prefix },
    stdin: "piped",
    stdout: "piped",
    stderr: "null",
  }).spawn();
  const reader = keeper.stdout.getReader();
  let display = "";
  while (!display.endsWith("\n")) {
    const { value } = await reader.read();
    if (!value) throw new Error("Xvfb did not start");
    display += new TextDecoder().decode(value);
  }
  const env = {
    DISPLAY: `:${display.trim()}`,
    WINEPREFIX: prefix,
    WINEDEBUG: "-all",
    // A crash would wait in the debugger, and the others would ask to be installed.
    WINEDLLOVERRIDES: "winedbg.exe,mscoree,mshtml,winemenubuilder.exe=d",
    LC_ALL: "C.UTF-8",
  };
  const quietly = (program: string, ...args: string[]) =>
    new Deno.Command(program, { args, env, stdout: "null", stderr: "null" }).spawn().status;
  return {
    env,
    quietly,
    async [Symbol.asyncDispose]() {
      await keeper.stdin.close();
      await keeper.status;
      await reader.cancel();
    },
  };
}

function templatePrefix() {
  return cached("prefix", async (prefix) => {
    await using desktop = await startDesktop(prefix);
    // With no window manager, Wine has to draw title bars and move windows itself, as Windows does.
    const unmanaged = ["add", "HKCU\\Software\\Wine\\X11 Driver", "/v", "Managed", "/d", "N", "/f"];
    for (const args of [["wineboot", "-i"], ["winecfg", "-v", "win10"], ["reg", ...unmanaged]]) {
      if (!(await desktop.quietly("wine", ...args)).success) throw new Error(`${args[0]} failed`);
    }
    await desktop.quietly("wineserver", "-w");
  });
}

/** Wine keeps one server for each prefix folder, so a folder of links is a machine of its own. */
async function linkPrefix(prefix: string) {
  const template = await templatePrefix();
  await Deno.mkdir(join(prefix, "dosdevices"), { recursive: true });
  await Deno.symlink(join(template, "drive_c"), join(prefix, "drive_c"));
  await Deno.symlink("../drive_c", join(prefix, "dosdevices", "c:"));
  await Deno.symlink("/", join(prefix, "dosdevices", "z:"));
  for (const name of ["system.reg", "user.reg", "userdef.reg"]) {
    await Deno.copyFile(join(template, name), join(prefix, name));
  }
  await Deno.writeTextFile(join(prefix, ".update-timestamp"), "disable\n");
}

/** A cache for the Windows Deno, which borrows the npm packages that the Linux one has fetched. */
async function linkDenoDir(folder: string) {
  const { npmCache } = JSON.parse(await run(Deno.execPath(), ["info", "--json"]));
  await Deno.mkdir(join(CACHE, "gen"), { recursive: true });
  await Deno.mkdir(folder);
  await Deno.symlink(npmCache, join(folder, "npm"));
  await Deno.symlink(join(CACHE, "gen"), join(folder, "gen"));
  // The cache is laid out by registry, so both have to name the same one.
  const home = Deno.env.get("HOME") ?? "/";
  return { DENO_DIR: windowsPath(folder), HOME: home, USERPROFILE: windowsPath(home) };
}

export interface SpawnOptions {
  env?: Record<string, string>;
  stdin?: "piped";
  /** In place of the scratch folder. */
  cwd?: string;
  /** How long it may run before it is killed. */
  patienceMs?: number;
}

/** Starts a Windows machine. Programs run in `files`, a scratch folder; disposing ends them all. */
export async function startWine() {
  await using stack = new AsyncDisposableStack();
  const deno = await windowsDeno();
  const [machine, files] = [stack.use(scratch()), stack.use(scratch())];
  await linkPrefix(machine.path("prefix"));
  const denoEnv = await linkDenoDir(machine.path("deno"));
  const programs: Program[] = [];
  stack.defer(async () => void await Promise.all(programs.map(({ finished }) => finished)));
  const desktop = stack.use(await startDesktop(machine.path("prefix")));
  // Persistent, or each program would boot Windows again.
  await desktop.quietly("wineserver", "-p");

  function spawn(program: string, args: string[] = [], { env, ...options }: SpawnOptions = {}) {
    programs.push(
      new Program([program, ...args], {
        output: machine.path(`program${programs.length}`),
        cwd: files.root,
        ...options,
        env: { ...desktop.env, ...denoEnv, DENO_NO_UPDATE_CHECK: "1", NO_COLOR: "1", ...env },
      }),
    );
    return programs.at(-1)!;
  }

  /** Runs one of Deno's own commands, such as `test`, with the project's settings. */
  function spawnDenoCommand(command: string, args: string[], options: SpawnOptions = {}) {
    const flags = ["--quiet", "-A", "--cached-only", `--config=${windowsPath(ROOT)}deno.json`];
    return spawn(deno, [command, ...flags, ...args], options);
  }

  const spawnDeno = (script: string, args: string[] = [], options: SpawnOptions = {}) =>
    spawnDenoCommand("run", [windowsPath(script), ...args], options);

  const spawnCli = (args: string[], options: SpawnOptions = {}) =>
    spawnDeno(`${ROOT}cli/main.ts`, args, options);
  const resources = stack.move();
  return {
    files,
    /** For X tools such as xdotool. */
    display: desktop.env.DISPLAY,
    spawn,
    spawnDenoCommand,
    spawnDeno,
    spawnCli,
    /** Runs the unchanged CLI on the Windows build of Deno, to its end. */
    cli: (args: string[], options: SpawnOptions = {}) => spawnCli(args, options).finished,
    [Symbol.asyncDispose]: () => resources.disposeAsync(),
  };
}

export type Wine = Awaited<ReturnType<typeof startWine>>;

/** A test with a Windows machine of its own. It is ignored where Wine is absent. */
export function wineTest(name: string, body: (wine: Wine, t: Deno.TestContext) => Promise<void>) {
  Deno.test(name, { ignore: NO_WINE }, async (t) => {
    await using wine = await startWine();
    await body(wine, t);
  });
}
