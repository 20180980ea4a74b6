/** A logger's prefix has a time, a process and a tag; anything longer is prose. */
const LONGEST_PREFIX = 200;

/** Gives a function that takes off a prefix like this one, whatever its numbers and spacing. */
export function withoutPrefixLike(prefix: string): (line: string) => string {
  const words = prefix.match(/\d+|\S/g);
  if (!words || prefix.length > LONGEST_PREFIX) return (line) => line;
  const parts = words.map((word) =>
    /\d/.test(word) ? String.raw`\d+(?!\d)` : word.replace(/[^\w]/, "\\$&")
  );
  const pattern = new RegExp(`^\\s*${parts.join("\\s*")} ?`);
  return (line) => line.replace(pattern, "");
}
