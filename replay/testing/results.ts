import { z } from "zod";

const caseResultSchema = z.object({
  path: z.string(),
  status: z.enum(["passed", "updated", "failed", "missing", "error"])
    .describe("missing has no expectation; error could not be read."),
  expected: z.string().optional().describe("The expectation's path."),
  message: z.string().optional(),
  diff: z.array(z.string()).optional().describe("- is expected, + is what the replay gave."),
  warnings: z.array(z.string()).optional(),
  configs: z.array(z.string()).optional()
    .describe("If it did not pass: the config files that applied to it, the furthest first."),
});

/** What `test --reporter json` prints. */
export const testResultsSchema = z.object({
  passed: z.int(),
  updated: z.int(),
  failed: z.int().describe("Cases whose status is failed, missing or error."),
  cases: z.array(caseResultSchema),
});

/** How one case went. */
export type CaseResult = z.infer<typeof caseResultSchema>;
/** How a run went. */
export type TestResults = z.infer<typeof testResultsSchema>;

/** Whether a case makes the run fail. */
export function isFailure({ status }: CaseResult): boolean {
  return status !== "passed" && status !== "updated";
}

/** Counts the results of a run. */
export function summarise(cases: CaseResult[]): TestResults {
  const failed = cases.filter(isFailure).length;
  const updated = cases.filter(({ status }) => status === "updated").length;
  return { passed: cases.length - failed - updated, updated, failed, cases };
}
