import { partOf, type Progress } from '../../../base/progress';
import { isRandomized, NotExact, slotCount, type Cache, type Policy } from '../../../paging/policy';
import { averageOver, bucketsOf, lengthOf, spansOf, type Buckets, type Span } from '../../buckets';
import { collect, estimateShare, type Estimates } from '../../intervals';
import { defaultRuns } from '../../sampling';
import { finished } from '../../step-costs';
import { replayCache, replayExpectation, type Replay } from '../replay';
import { highest, sumByPage } from './page-tally';
import { checkSpan, type FinishedPolicy, type ViewContext } from './view-context';

export interface HeatMap extends Buckets {
  /** For each page, the probability that it is cached after a request of each bucket. */
  rows: (Estimates & { page: string })[];
  /** How many pages the rows were chosen from. */
  pageCount: number;
  /** When a bucket is one request: the row of its page, or −1. */
  requestedRows?: number[];
  /** Present when sampled. */
  runs?: number;
}

const MOST_ROWS = 28;
/** One state's probabilities take time that grows about as k². */
const EXACT_EFFORT = 2e6;
const MOST_STATES = 20_000;
/** A map is drawn anew at every zoom, so it gets a part of what the policy's total did. */
const SAMPLING_EFFORT = 0.25;
const LOOK_BACK = 100_000;

interface Job {
  context: ViewContext;
  policy: Policy;
  pages: number[];
  buckets: Buckets;
}

type Cells = Pick<HeatMap, 'measured' | 'runs'> & { cells: Estimates[] };

/** The probability of being cached, pages by requests. */
export function heatMap(context: ViewContext, question: Span & { policy: string }): HeatMap {
  checkSpan(context, question);
  const { setup } = context;
  const { requests, pageCount } = setup.instance;
  const result = finished(context, question.policy);
  const pages = choosePages(context, question, result);
  const buckets = bucketsOf(question);
  const job = { context, policy: context.setup.catalog.get(question.policy), pages, buckets };
  const { cells, ...method } = (result.method === 'exact' && fromExpectation(job)) || fromRuns(job);
  const rowOf = (request: number) => pages.indexOf(requests[request - 1]);
  return {
    ...buckets,
    ...method,
    rows: pages.map((page, row) => ({ page: setup.nameOf(page), ...cells[row] })),
    pageCount,
    requestedRows: buckets.width === 1 ? buckets.edges.slice(1).map(rowOf) : undefined,
  };
}

/** The most missed pages, as the most requested would be cached throughout; then the most recent. Oldest first. */
function choosePages(context: ViewContext, span: Span, { steps }: FinishedPolicy): number[] {
  const { requests, initial, pageCount } = context.setup.instance;
  const chosen = new Set(highest(sumByPage(context, span, steps), MOST_ROWS));
  const everyPage = pageCount <= MOST_ROWS ? Array.from({ length: pageCount }, (_, page) => page) : [];
  const recent = requests.subarray(Math.max(0, span.to - LOOK_BACK), span.to).toReversed();
  for (const pages of [everyPage, recent, initial]) {
    for (let i = 0; i < pages.length && chosen.size < MOST_ROWS; i++) chosen.add(pages[i]);
  }
  const order = (page: number) => (initial.includes(page) ? initial.indexOf(page) : initial.length + page);
  return [...chosen].sort((a, b) => order(a) - order(b));
}

function fromExpectation({ context, policy, pages, buckets }: Job): Cells | undefined {
  if (!policy.createExpectation) return undefined;
  const { setup, progress } = context;
  const replay = context.memo(`expectation ${policy.id}`, () => replayExpectation(setup, policy));
  const [start, end] = [buckets.edges[0], buckets.edges[buckets.edges.length - 1]];
  try {
    const budget = Math.min(MOST_STATES, EXACT_EFFORT / slotCount(setup.instance) ** 2);
    const { measured, averages } = averageOver(buckets, budget, (request) => {
      const cached = replay.seek(request, () => progress((request - start) / (end - start))).cached();
      return pages.map((page) => cached.get(page) ?? 0);
    });
    return { measured, cells: pages.map((_, row) => ({ values: averages.map((column) => column[row]) })) };
  } catch (error) {
    if (error instanceof NotExact) return undefined;
    throw error;
  }
}

function fromRuns(job: Job): Cells {
  const { context, policy, pages, buckets } = job;
  const { setup } = context;
  const sampled = isRandomized(policy);
  const runs = sampled
    ? (setup.runs ?? defaultRuns(setup.instance.requests.length, SAMPLING_EFFORT / (policy.slowness ?? 1)))
    : 1;
  const byRun = Array.from({ length: runs }, (_, run) => {
    const replay = context.memo(`run ${run} of ${policy.id}`, () => replayCache(setup, policy, { run, runs }));
    return timesCached(job, replay, partOf(context.progress, run, runs));
  });
  const spans = spansOf(buckets);
  const cells = pages.map((_, row) => {
    const shares = spans.map((span, bucket) =>
      estimateShare(
        byRun.map((counts) => counts[bucket][row]),
        lengthOf(span),
      ),
    );
    return collect(shares, runs);
  });
  return { cells, runs: sampled ? runs : undefined };
}

/** In one run, after how many of each bucket's requests each page is cached. */
function timesCached({ context, pages, buckets }: Job, replay: Replay<Cache>, progress: Progress): Int32Array[] {
  const { edges } = buckets;
  const [from, to] = [edges[0], edges[edges.length - 1]];
  const rowOf = context.memo('heat rows', () => new Int8Array(context.setup.instance.pageCount)).fill(-1);
  pages.forEach((page, row) => (rowOf[page] = row));
  // For a cached page, the first request of this bucket after which it was; −1 for the others.
  const since = new Int32Array(pages.length).fill(-1);
  for (const { page, cached } of replay.seek(from, (done) => progress((done * from) / to)).inspect().entries) {
    if (cached && rowOf[page] >= 0) since[rowOf[page]] = from;
  }
  const counts = edges.slice(1).map(() => new Int32Array(pages.length));
  let bucket = 0;
  replay.walk({ from, to }, (cache, page, index) => {
    const victim = cache.request(page);
    if (rowOf[page] >= 0 && since[rowOf[page]] < 0) since[rowOf[page]] = index;
    if (victim >= 0 && rowOf[victim] >= 0) {
      counts[bucket][rowOf[victim]] += index - since[rowOf[victim]];
      since[rowOf[victim]] = -1;
    }
    if (index + 1 < edges[bucket + 1]) return;
    since.forEach((start, row) => {
      if (start < 0) return;
      counts[bucket][row] += index + 1 - start;
      since[row] = index + 1;
    });
    bucket++;
    progress(index / to);
  });
  return counts;
}
