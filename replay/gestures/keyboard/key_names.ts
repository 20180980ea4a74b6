import type { KeyEvent } from "../../../recorder/trace/events.ts";

/** A physical key. */
export type Key = Pick<KeyEvent, "vk" | "extended" | "scan" | "char" | "masked">;

/** Modifiers as gestures name them, in the order in which they are spoken. */
export const MODIFIER_ORDER: readonly string[] = [
  "NVDA",
  "windows",
  "control",
  "alt",
  "shift",
  "numLock",
];

/** These are the same keys whatever Num Lock says, so it counts as a modifier of theirs. */
export const NUM_LOCK_OPERATORS: readonly string[] = [
  "numpadMultiply",
  "numpadPlus",
  "numpadMinus",
  "numpadDivide",
];

/** Keys that the extended flag tells apart: the extended one, then the other. */
const PAIRED_NAMES = new Map<number, [string, string]>([
  [0x0d, ["numpadEnter", "enter"]],
  [0x21, ["pageUp", "numpad9"]],
  [0x22, ["pageDown", "numpad3"]],
  [0x23, ["end", "numpad1"]],
  [0x24, ["home", "numpad7"]],
  [0x25, ["leftArrow", "numpad4"]],
  [0x26, ["upArrow", "numpad8"]],
  [0x27, ["rightArrow", "numpad6"]],
  [0x28, ["downArrow", "numpad2"]],
  [0x2d, ["insert", "numpadInsert"]],
  [0x2e, ["delete", "numpadDelete"]],
]);

/** Names by virtual key code. Each row names consecutive codes. */
const NAMES = byCode([
  [0x01, "leftMouse rightMouse break middleMouse"],
  [0x08, "backspace tab"],
  [0x0c, "numpad5"],
  [0x10, "shift control alt pause capsLock"],
  [0x18, "IMEFinalMode"],
  [0x1b, "escape IMEConvert IMENonconvert IMEAccept IMEModeChange space"],
  [0x29, "select print execute printScreen"],
  [0x2f, "help"],
  [0x5b, "leftWindows rightWindows applications"],
  [0x5f, "sleep"],
  [0x60, Array.from({ length: 10 }, (_, digit) => `numLockNumpad${digit}`).join(" ")],
  [0x6a, "numpadMultiply numpadPlus numpadSeparator numpadMinus numpadDecimal numpadDivide"],
  [0x70, Array.from({ length: 24 }, (_, index) => `f${index + 1}`).join(" ")],
  [0x90, "numLock scrollLock"],
  [0xa0, "leftShift rightShift leftControl rightControl leftAlt rightAlt"],
  [0xa6, "browserBack browserForward browserRefresh browserStop browserSearch"],
  [0xab, "browserFavorites browserHome volumeMute volumeDown volumeUp"],
  [0xb0, "mediaNextTrack mediaPrevTrack mediaStop mediaPlayPause"],
  [0xb4, "launchMail launchMediaPlayer launchApp1 launchApp2"],
]);

/** The US layout, for a trace that does not say what its punctuation keys type. */
const US_CHARACTERS = byCode([[0xba, "; = , - . / `"], [0xdb, "[ \\ ] '"]]);

export const VK_NUMLOCK = 0x90;
/** Text sent as a key, with its UTF-16 unit in the scan code. */
const VK_PACKET = 0xe7;
const VK_UNMAPPED = 0xff;

function byCode(rows: [firstCode: number, names: string][]): Map<number, string> {
  return new Map(
    rows.flatMap(([first, names]) =>
      names.split(" ").map((name, index): [number, string] => [first + index, name])
    ),
  );
}

/** A key's name in identifiers. */
export function keyName({ vk, extended, scan = 0, char, masked }: Key): string {
  if (masked) return "masked";
  const name = PAIRED_NAMES.get(vk)?.[extended ? 0 : 1] ?? NAMES.get(vk);
  if (name) return name;
  const character = vk >= 0x21 && vk <= 0x7f
    ? String.fromCharCode(vk)
    : vk === VK_PACKET
    ? String.fromCharCode(scan)
    : char || US_CHARACTERS.get(vk);
  if (character) return character === "+" ? "plus" : character.toLowerCase();
  const hex = (code: number): string => code.toString(16).padStart(2, "0");
  return vk === VK_UNMAPPED ? `unknown_${hex(scan)}` : `vk_${hex(vk)}`;
}

/** The modifier that a key is, without its side. */
export function modifierOf({ vk }: Key): string | undefined {
  return /^(?:left|right)?(shift|control|alt|windows)$/i.exec(NAMES.get(vk) ?? "")?.[1]
    .toLowerCase();
}

let keysByName: Map<string, Key> | undefined;

function namedKeys(): Map<string, Key> {
  if (keysByName) return keysByName;
  const alphanumerics = [..."0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"].map((c) => c.charCodeAt(0));
  const keys: Key[] = [
    ...[...NAMES.keys(), ...US_CHARACTERS.keys(), ...alphanumerics].map((vk) => ({ vk })),
    ...[...PAIRED_NAMES.keys()].flatMap((vk) => [{ vk }, { vk, extended: true }]),
  ];
  return keysByName = new Map(keys.map((key) => [keyName(key).toLowerCase(), key]));
}

/** Every key's name. */
export function keyNames(): string[] {
  return [...namedKeys().values()].map(keyName);
}

/** The key that `keyName` gives this lower-case name to. */
export function keyNamed(name: string): Key | undefined {
  const known = namedKeys().get(name);
  if (known) return known;
  const character = name === "plus" ? "+" : name;
  if (character.length === 1) return { vk: VK_PACKET, scan: character.charCodeAt(0) };
  const [, kind, hex] = /^(unknown|vk)_([0-9a-f]{2})$/.exec(name) ?? [];
  if (!kind) return undefined;
  return kind === "vk" ? { vk: parseInt(hex, 16) } : { vk: VK_UNMAPPED, scan: parseInt(hex, 16) };
}

/** A lower-case key or modifier name with its usual capitals. */
export function canonicalKeyName(name: string): string {
  const key = namedKeys().get(name);
  return key ? keyName(key) : MODIFIER_ORDER.find((each) => each.toLowerCase() === name) ?? name;
}
