import type { ExportedFile } from '../../webview/messages';
import { lengthOf } from '../analysis/buckets';
import { count } from '../base/figures';
import type { LiveAnalysis } from './live-analysis';
import { Cancelled } from './protocol';

export type Series = Extract<ExportedFile, { series: unknown }>['series'];

export const REQUESTS_PER_PART = 20_000;
/** The file is put together in memory, as that is all that a browser or a virtual file system accepts. */
const MOST_REQUESTS = 5_000_000;

export function seriesRefusal(series: Series): string | undefined {
  if (lengthOf(series) <= MOST_REQUESTS) return undefined;
  return `The limit is ${count(MOST_REQUESTS)} requests. Zoom in first, or use paging-lab run --steps.`;
}

/** The text of an export, with each part's share of the whole. Throws `Cancelled` once the revision is over. */
export async function* seriesParts(
  series: Series,
  analysis: Pick<LiveAnalysis, 'query' | 'snapshot'>,
  revision = analysis.snapshot.revision,
): AsyncGenerator<{ text: string; share: number }> {
  for (let from = series.from; from <= series.to; from += REQUESTS_PER_PART) {
    if (analysis.snapshot.revision !== revision) throw new Cancelled();
    const part = { from, to: Math.min(series.to, from + REQUESTS_PER_PART - 1) };
    yield { text: await analysis.query('seriesText', { ...series, part }), share: lengthOf(part) / lengthOf(series) };
  }
}
