import type { KeyEvent } from "../../../recorder/trace/events.ts";
import { toMicroseconds } from "../../../recorder/trace/time.ts";
import {
  keyName,
  MODIFIER_ORDER,
  modifierOf,
  NUM_LOCK_OPERATORS,
  VK_NUMLOCK,
} from "./key_names.ts";
import type { Keystroke } from "./keystroke.ts";

/** A key that can be the NVDA key. */
export type NvdaKey = "insert" | "numpadInsert" | "capsLock";

/** The keys that can be the NVDA key. */
export const NVDA_KEYS: readonly NvdaKey[] = ["insert", "numpadInsert", "capsLock"];

const DEFAULT_NVDA_KEYS: readonly NvdaKey[] = ["insert", "numpadInsert"];

/** A keystroke, and whether the user asked for it to go straight to the application. */
export interface KeyPress extends Keystroke {
  passedThrough: boolean;
}

interface KeyboardOptions {
  nvdaKeys?: readonly NvdaKey[];
  multiPressMs: number;
  stickyKeys?: boolean;
}

/** Under Sticky Keys, what each press of the NVDA key leads to. */
const NEXT_STICKING = { off: "latched", latched: "locked", locked: "off" } as const;

/** Follows which keys are down, and turns each press into a keystroke. */
export class Keyboard {
  readonly #nvdaKeys: readonly string[];
  readonly #multiPressUs: number;
  /** The modifier that each held key stands for, by the key's name. */
  readonly #held = new Map<string, string>();
  #numLock = false;
  /** The NVDA key, if it was the last one pressed. */
  #lastNvda: { name: string; releasedUs: number } | undefined;
  /** After a double press the NVDA key is its ordinary self, until any key is released. */
  #bypassed = false;
  /** Under Sticky Keys the NVDA key is `latched` for one keystroke, or `locked` for all. */
  #sticking: keyof typeof NEXT_STICKING | undefined;
  /** The keys that are being passed through; empty while the first is awaited. */
  #passing: Set<string> | undefined;

  constructor({ nvdaKeys = DEFAULT_NVDA_KEYS, multiPressMs, stickyKeys }: KeyboardOptions) {
    this.#sticking = stickyKeys ? "off" : undefined;
    this.#nvdaKeys = nvdaKeys;
    this.#multiPressUs = toMicroseconds(multiPressMs);
  }

  /** Lets the next key, and any pressed with it, go to the application. */
  passNextKeyThrough(): void {
    this.#passing ??= new Set();
  }

  /** Gives a keystroke for each press and each auto-repeat. */
  push(event: KeyEvent, nowUs: number): KeyPress | undefined {
    const name = keyName(event);
    if (event.phase === "down") return this.#press(event, name, nowUs);
    this.#held.delete(name);
    this.#bypassed = false;
    if (this.#lastNvda?.name === name) this.#lastNvda.releasedUs = nowUs;
    if (this.#passing?.delete(name) && this.#passing.size === 0) this.#passing = undefined;
    return undefined;
  }

  #press(event: KeyEvent, name: string, nowUs: number): KeyPress {
    this.#passing?.add(name);
    const last = this.#lastNvda;
    if (last?.name === name && nowUs - last.releasedUs < this.#multiPressUs) this.#bypassed = true;
    const isNvda = this.#nvdaKeys.includes(name) && !this.#bypassed && !this.#passing;
    // Under Sticky Keys a second press locks it, so cannot make it its ordinary self.
    this.#lastNvda = isNvda && !this.#sticking ? { name, releasedUs: -Infinity } : undefined;

    this.#numLock = event.numLock ?? this.#numLock;
    const held = new Set([...this.#held].filter(([key]) => key !== name).map(([, as]) => as));
    if (this.#numLock && NUM_LOCK_OPERATORS.includes(name)) held.add("numLock");
    if (event.vk === VK_NUMLOCK) this.#numLock = !this.#numLock;

    const modifier = isNvda ? "NVDA" : modifierOf(event);
    if (isNvda && this.#sticking && !this.#held.has(name)) {
      this.#sticking = NEXT_STICKING[this.#sticking];
    } else if (!isNvda && this.#sticking && this.#sticking !== "off" && !this.#passing) {
      held.add("NVDA");
      if (!modifier && this.#sticking === "latched") this.#sticking = "off";
    }
    if (modifier) this.#held.set(name, modifier);
    return {
      key: isNvda ? "NVDA" : name,
      modifiers: MODIFIER_ORDER.filter((each) => held.has(each)),
      passedThrough: this.#passing !== undefined,
    };
  }
}
