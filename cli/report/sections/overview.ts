import type { Report } from "../../../replay/diagnose/report/gatherer.ts";
import { tally, verdictOf } from "../findings.ts";
import { icon } from "../icons.ts";
import { type Markup, markup } from "../markup.ts";
import { formatCount, formatSeconds } from "../page/numbers.ts";

/** The verdict and the trace's main figures. */
export function overview(report: Report): Markup {
  const { checks, summary } = report.diagnosis;
  const { status, headline } = verdictOf(checks);
  const counts = tally(checks);
  const rate = summary.reportRateHz;
  const figures = Object.entries({
    "Duration": formatSeconds(summary.durationMs, summary.durationMs < 100_000 ? 2 : 0),
    "Contacts": formatCount(summary.contacts),
    "Most at once": formatCount(summary.maxContacts),
    "Report rate": rate === null ? "Unknown" : `${Math.round(rate)} Hz`,
    "Samples": formatCount(report.samples.seen),
  });
  const thinning = describeThinning(report);
  return markup`
<section class="overview card ${status}" aria-labelledby="verdict">
  <div class="verdict">
    ${icon(status)}
    <div>
      <h2 id="verdict">${headline}</h2>
      <p>Of ${checks.length} checks, ${counts.pass} passed and ${counts.untested} could not be tested.</p>
    </div>
  </div>
  <dl class="figures">
    ${figures.map(([name, value]) => markup`<div><dt>${name}</dt><dd>${value}</dd></div>`)}
  </dl>
  ${thinning && markup`<p class="thinned" id="thinned"><strong>Thinned.</strong> ${thinning}</p>`}
</section>`;
}

/** What a long trace's page leaves out, or nothing if it has everything. */
export function describeThinning({ samples, contacts, events }: Report): string | undefined {
  const shares = Object.entries({ samples, contacts, events })
    .filter(([, { seen, kept }]) => kept < seen)
    .map(([name, { seen, kept }]) => `${formatCount(kept)} of ${formatCount(seen)} ${name}`);
  if (shares.length === 0) return undefined;
  return `The page holds ${shares.join(", ").replace(/, (?!.*, )/, " and ")}, ` +
    "spread over the whole trace. The checks saw all of it.";
}
