/**
 * Reads an IAccessible2 attribute string, `name:value;other:a=1,b=2;`, in which a backslash escapes
 * the next character. A sub-attribute gets a dotted name, `other.a`. What is malformed is left out.
 */
export function parseIa2Attributes(text: string): Record<string, string> {
  const entries = split(text, ";").flatMap((attribute) => {
    const [name, value] = cut(attribute, ":");
    if (value === undefined || name.trim() === "") return [];
    const parts = split(value, ",").filter(Boolean).map((part) => cut(part, "="));
    // Servers do not always escape a URL, so only plain words are taken for sub-attributes.
    const nested = parts.length > 0 && parts.every(([key, part]) => /^[\w-]+$/.test(key) && part);
    return nested ? parts.map(([key, part]) => [`${name}.${key}`, part!]) : [[name, value]];
  });
  return Object.fromEntries(entries.map(([name, value]) => [plain(name).trim(), plain(value)]));
}

/** The pieces between the separators that are not escaped. */
function split(text: string, separator: string): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (text[at] === separator) {
      pieces.push(text.slice(start, at));
      start = at + 1;
    }
  }
  return [...pieces, text.slice(start)];
}

function cut(text: string, separator: string): [before: string, after?: string] {
  const [before] = split(text, separator);
  return before === text ? [text] : [before, text.slice(before.length + 1)];
}

function plain(escaped: string): string {
  return escaped.replace(/\\(.)/gs, "$1");
}
