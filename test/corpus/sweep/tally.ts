import type { Offer } from './offers';
import type { Verdict } from './verdicts';

const leastApplications = 1000;
const leastShares = { 'prefer-non-member': 0.8, 'friend-too-broad': 0.7 };

/** Titles and reasons without the user's names, so that those of one kind count together. */
export const kindOf = (text: string) => text.replace(/`[^`]*`/g, '`…`');

export class Tally {
  private readonly rows = new Map<string, { offered: number; refused: number; applied: number; broken: number }>();
  private readonly reasons = new Map<string, Map<string, number>>();
  private readonly findings: { rule: string; fixes: Offer[] }[] = [];
  private unbuilt = 0;
  private leftOut = 0;

  private rowOf({ title }: Offer) {
    if (!this.rows.has(kindOf(title))) this.rows.set(kindOf(title), { offered: 0, refused: 0, applied: 0, broken: 0 });
    return this.rows.get(kindOf(title));
  }

  addOffers(offers: Offer[], findings: { rule: string; fixes: Offer[] }[]) {
    this.findings.push(...findings);
    for (const offer of offers) {
      const row = this.rowOf(offer);
      row.offered++;
      if (offer.crash) row.broken++;
      if (!offer.refusal) continue;
      row.refused++;
      const reasons = this.reasons.get(kindOf(offer.title)) ?? new Map();
      const reason = kindOf(offer.refusal.message);
      this.reasons.set(kindOf(offer.title), reasons.set(reason, (reasons.get(reason) ?? 0) + 1));
    }
  }

  addVerdict(offer: Offer, { compiled, leftOut, errors }: Verdict) {
    this.leftOut += leftOut;
    if (compiled === 0) this.unbuilt++;
    else this.rowOf(offer).applied++;
    if (errors) this.rowOf(offer).broken++;
  }

  /** Prints the result and returns what failed. A partial run is not held to the targets that it cannot show. */
  report({ allFindings, allApplied }: { allFindings: boolean; allApplied: boolean }): string[] {
    const rows = [...this.rows].sort(([a], [b]) => a.localeCompare(b));
    const total = (column: string) => rows.reduce((sum, [, row]) => sum + row[column], 0);
    const columns = ['offered', 'refused', 'applied', 'broken'];
    console.log(`\n| Action | ${columns.join(' | ')} |\n|---|--:|--:|--:|--:|`);
    for (const [title, row] of rows) console.log(`| ${title} | ${columns.map((column) => row[column]).join(' | ')} |`);
    console.log(`| All | ${columns.map(total).join(' | ')} |\n`);
    console.log(`${this.leftOut} times, a unit that only mentions a touched name was beyond the cap.`);
    console.log(`${this.unbuilt} edits lie in files that do not compile here, and do not count as applied.`);
    for (const [title, reasons] of this.reasons) {
      console.log(`\n${title} refuses:`);
      for (const [reason, count] of [...reasons].sort((a, b) => b[1] - a[1]).slice(0, 6)) {
        console.log(`${String(count).padStart(6)}  ${reason}`);
      }
    }
    console.log();
    const failures = total('broken') > 0 ? [`${total('broken')} broken`] : [];
    if (allApplied && total('applied') < leastApplications)
      failures.push(`fewer than ${leastApplications} applications`);
    for (const [rule, least] of Object.entries(leastShares)) {
      const found = this.findings.filter((finding) => finding.rule === rule);
      const edited = found.filter(({ fixes }) => fixes.some(({ edits }) => edits)).length;
      const byFirst = found.filter(({ fixes }) => fixes[0]?.edits).length;
      const share = found.length > 0 ? edited / found.length : 0;
      if (found.length > 0) {
        console.log(
          `${rule}: ${edited} of ${found.length} findings get an edit (${Math.round(share * 100)}%), ${byFirst} from the first fix`,
        );
      }
      if (allFindings && share < least) failures.push(`fewer than ${least * 100}% of the ${rule} findings get an edit`);
    }
    return failures;
  }
}
