import { bucketsOf, lengthOf, spansOf, type Span } from '../../buckets';
import { finished } from '../../step-costs';
import { missSums } from './miss-series';
import { highest, NEGLIGIBLE, sumByPage } from './page-tally';
import { checkSpan, type FinishedPolicy, type ViewContext } from './view-context';

export interface Loss {
  misses: number;
  optMisses: number;
}

/** Each list has the greatest loss first, and only what costs the policy more than OPT. */
export interface Losses {
  stretches: (Span & Loss)[];
  /** `worstRequest` is the first of the page's requests on which the policy loses most. */
  pages: (Loss & { page: string; worstRequest: number })[];
  /** Present when the misses are sampled. */
  runs?: number;
  /** Present when OPT is only bracketed, so that `optMisses` are those of the schedule of its upper bound. */
  isAgainstUpperBound?: boolean;
}

const LISTED = 8;
const MOST_STRETCHES = 60;
const SHORTEST_STRETCH = 5;

/** Where in a span, after the warm-up, a policy misses most beyond OPT. */
export function losses(context: ViewContext, question: Span & { policy: string }): Losses {
  checkSpan(context, question);
  const [policy, opt] = [finished(context, question.policy), finished(context, 'opt')];
  const span = { from: Math.max(question.from, context.setup.warmup + 1), to: question.to };
  const labels = { runs: policy.runs, ...(opt.method === 'bounds' && { isAgainstUpperBound: true }) };
  if (span.from > span.to) return { stretches: [], pages: [], ...labels };
  const pair = { policy, opt };
  return { stretches: worstStretches(context, span, pair), pages: worstPages(context, span, pair), ...labels };
}

interface Pair {
  policy: FinishedPolicy;
  opt: FinishedPolicy;
}

/** Equal parts of the span, each trimmed to start and end with a loss. */
function worstStretches(context: ViewContext, span: Span, { policy, opt }: Pair): Losses['stretches'] {
  const loses = (request: number) => policy.steps[request - 1] - opt.steps[request - 1] > NEGLIGIBLE;
  const parts = spansOf(bucketsOf(span, Math.min(MOST_STRETCHES, lengthOf(span) / SHORTEST_STRETCH)));
  const stretches = parts.map(({ from, to }) => {
    while (from <= to && !loses(from)) from++;
    while (from < to && !loses(to)) to--;
    const [misses, optMisses] = [policy, opt].map((result) => missSums(context, result).over({ from, to }));
    return { from, to, misses, optMisses };
  });
  return highest(
    stretches.map(({ misses, optMisses }) => misses - optMisses),
    LISTED,
  ).map((index) => stretches[index]);
}

function worstPages(context: ViewContext, span: Span, { policy, opt }: Pair): Losses['pages'] {
  const { setup } = context;
  const { requests, pageCount } = setup.instance;
  const [misses, optMisses] = [policy, opt].map(({ steps }) => sumByPage(context, span, steps));
  const worstRequest = new Int32Array(pageCount);
  const worstLoss = new Float64Array(pageCount);
  for (let i = span.from - 1; i < span.to; i++) {
    const loss = policy.steps[i] - opt.steps[i];
    if (loss <= worstLoss[requests[i]]) continue;
    worstLoss[requests[i]] = loss;
    worstRequest[requests[i]] = i + 1;
  }
  return highest(
    misses.map((sum, page) => sum - optMisses[page]),
    LISTED,
  ).map((page) => ({
    page: setup.nameOf(page),
    misses: misses[page],
    optMisses: optMisses[page],
    worstRequest: worstRequest[page],
  }));
}
