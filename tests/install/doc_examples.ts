import { ROOT } from "../support/cli.ts";

/** A file to write, or a command to run. */
export type Example = { file: string; text: string } | { command: string };

const FILE_NAME = /`([\w./-]+\.(?:m?[jt]s|html|json))`/g;

/**
 * What a page has its reader do, in order, under one heading. A block of code is the file that the
 * paragraph before it names last, and each line of a shell block is a command.
 */
export function examplesOf(page: string, heading: string): Example[] {
  const whole = Deno.readTextFileSync(`${ROOT}docs/${page}`);
  const section = whole.split(/^## /m).find((text) => text.startsWith(`${heading}\n`));
  if (!section) throw new Error(`${page} has no heading "${heading}"`);
  return [...section.matchAll(/((?:^.+\n)*)\n```(\w+)\n([^]*?)^```$/gm)].flatMap(
    ([, paragraph, language, text]): Example[] => {
      if (language === "text") return [];
      if (language === "sh") return text.trim().split("\n").map((command) => ({ command }));
      const file = [...paragraph.matchAll(FILE_NAME)].at(-1)?.[1];
      if (!file) throw new Error(`${page} names no file for:\n${text}`);
      return [{ file, text }];
    },
  );
}
