import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/** Less makes a long report slower, and more makes it larger. */
const SLACK_BYTES = 24 * 2 ** 20;

/** Asking for the heap's size takes a system call, so it is done once in this many steps. */
const LOOK_EVERY = 2000;

/**
 * Keeps the heap near the size of what is in use. On a machine with memory to spare, V8 lets it grow
 * to several times that, and Deno takes the flags that say otherwise only on its command line.
 */
export class HeapKeeper {
  #limitBytes = Deno.memoryUsage().heapTotal + SLACK_BYTES;
  #steps = 0;
  #collect: (() => void) | undefined;

  /** Call it for each small piece of work. */
  step(): void {
    if (++this.#steps % LOOK_EVERY !== 0 || Deno.memoryUsage().heapTotal < this.#limitBytes) return;
    if (!this.#collect) {
      setFlagsFromString("--expose-gc");
      this.#collect = runInNewContext("globalThis.gc ?? (() => {})") as () => void;
    }
    this.makeRoom();
  }

  /** Call it before a large piece of work. It costs nothing where the heap has stayed small. */
  makeRoom(): void {
    this.#collect?.();
    this.#limitBytes = Deno.memoryUsage().heapTotal + SLACK_BYTES;
  }
}
