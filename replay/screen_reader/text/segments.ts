/** Made on first use, since each costs milliseconds, and with one locale on every machine. */
const segmenters: Partial<Record<"grapheme" | "word", Intl.Segmenter>> = {};

function segmentsOf(text: string, granularity: "grapheme" | "word"): Intl.Segments {
  return (segmenters[granularity] ??= new Intl.Segmenter("en", { granularity })).segment(text);
}

/** Below the combining accents, nothing joins its neighbour but a carriage return. */
const FIRST_COMBINING = 0x300;
const CARRIAGE_RETURN = 0x0d;
const PICTURE = /\p{Extended_Pictographic}|\p{Regional_Indicator}/u;

/** Whether the UTF-16 unit at an offset is surely a whole character, which spares the segmenter. */
export function standsAlone(text: string, offset: number): boolean {
  for (let at = Math.max(0, offset - 1); at <= offset + 1 && at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= FIRST_COMBINING || code === CARRIAGE_RETURN) return false;
  }
  return true;
}

/** Where each grapheme starts, so that no accent or emoji is split. */
export function characterStarts(text: string): number[] {
  return Array.from(segmentsOf(text, "grapheme"), ({ index }) => index);
}

/**
 * Where each word starts. A word keeps the punctuation that touches it and the spaces after it, and
 * each emoji is one. Text that starts with punctuation or spaces has no word at 0.
 */
export function wordStarts(text: string): number[] {
  const starts: number[] = [];
  let opening: number | undefined;
  let afterSpace = false;
  for (const { segment, index, isWordLike } of segmentsOf(text, "word")) {
    const isSpace = segment.trim() === "";
    if (isSpace) opening = undefined;
    else if (isWordLike || PICTURE.test(segment)) {
      if (opening === undefined) starts.push(index);
      opening = undefined;
    } else if (afterSpace || index === 0) {
      opening = index;
      if (index > 0) starts.push(index);
    }
    afterSpace = isSpace;
  }
  return starts;
}
