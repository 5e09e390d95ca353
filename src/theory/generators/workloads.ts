import type { Random } from '../../base/seeded-random';
import { MAX_DISTINCT, MAX_REQUESTS } from '../../trace/limits';
import { parseDecimal, parseWhole } from '../inputs';
import { endlessly, policiesDirective, type GeneratorOption, type TraceGenerator } from './generator';

export const WORKLOADS = 'Workloads';

export function pagesOption(fallback: (k: number) => number): GeneratorOption<number> {
  return {
    name: 'pages',
    description: 'the number of pages',
    fallback: (k) => String(fallback(k)),
    parse: (text) => parseWhole('The number of pages', text, [1, MAX_DISTINCT]),
  };
}

const UNIFORM_PAGES = pagesOption((k) => 2 * k);
const MANY_PAGES = pagesOption((k) => 10 * k);
const LOOP_PAGES = pagesOption((k) => k + 1);

const EXPONENT: GeneratorOption<number> = {
  name: 'exponent',
  description: 'the exponent s: page i is requested in proportion to 1/i^s',
  fallback: () => '1',
  parse: (text) => parseDecimal('The exponent', text, [0, 10]),
};

const HOT_SHARE: GeneratorOption<number> = {
  name: 'hot-share',
  description: 'the share of requests that go to k hot pages instead of the scan',
  fallback: () => '0',
  parse: (text) => parseDecimal('The hot share', text, [0, 1]),
};

const SET_SIZE: GeneratorOption<number> = {
  name: 'set-size',
  description: 'the number of pages in use at a time',
  fallback: (k) => String(k),
  parse: (text) => parseWhole('The size of the working set', text, [1, MAX_DISTINCT]),
};

const PHASE_LENGTH: GeneratorOption<number> = {
  name: 'phase-length',
  description: 'the number of requests between two shifts',
  fallback: (k) => String(10 * k),
  parse: (text) => parseWhole('The length of a phase', text, [1, MAX_REQUESTS]),
};

export const uniform: TraceGenerator = {
  kind: 'uniform',
  group: WORKLOADS,
  description: 'Every page is equally likely',
  options: [UNIFORM_PAGES],
  seeded: true,
  create({ random, get }) {
    const pages = get(UNIFORM_PAGES);
    return {
      comment: `Independent, uniform requests to ${pages} pages. The past says nothing of the future, so in the long run all online policies miss equally often. Only OPT can do better.`,
      directives: [policiesDirective('opt', 'lru', 'fifo', 'mark', 'equitable2')],
      requests: endlessly(() => 1 + random.below(pages)),
    };
  },
};

export const zipf: TraceGenerator = {
  kind: 'zipf',
  group: WORKLOADS,
  description: 'A few pages are popular and most are rare, as on the web',
  options: [MANY_PAGES, EXPONENT],
  seeded: true,
  create: ({ random, get }) => ({
    comment: `Independent requests to ${get(MANY_PAGES)} pages, page i in proportion to 1/i^${get(EXPONENT)}. Popularity never changes, so look for policies that count requests, such as LFU, to beat LRU.`,
    directives: [policiesDirective('opt', 'lru', 'fifo', 'lfu', 's3fifo', 'equitable2')],
    requests: endlessly(zipfSampler(get(MANY_PAGES), get(EXPONENT), random)),
  }),
};

export const loop: TraceGenerator = {
  kind: 'loop',
  group: WORKLOADS,
  description: 'The same pages in the same order, again and again',
  options: [LOOP_PAGES],
  seeded: false,
  create({ get }) {
    const pages = get(LOOP_PAGES);
    return {
      comment: `A loop over ${pages} pages. When it does not fit in the cache, LRU and FIFO miss every request, while MRU comes close to OPT.`,
      directives: [policiesDirective('opt', 'lru', 'fifo', 'mru', 'mark', 'equitable2')],
      requests: endlessly((index) => 1 + (index % pages)),
    };
  },
};

export const scan: TraceGenerator = {
  kind: 'scan',
  group: WORKLOADS,
  description: 'Each page once, in order, alone or among requests to hot pages',
  options: [HOT_SHARE],
  seeded: true,
  create({ k, random, get }) {
    const share = get(HOT_SHARE);
    let scanned = share > 0 ? k : 0;
    return {
      comment:
        share > 0
          ? `A scan mixed with requests to the hot pages 1 to ${k}. The scan pushes hot pages out of LRU; look for ARC and S3-FIFO to keep more of them.`
          : 'A scan: no page comes twice, so every policy misses every request. Compare how many pages each remembers beyond its cache.',
      directives: [policiesDirective('opt', 'lru', 'arc', 's3fifo', 'equitable2')],
      requests: endlessly(() => (random.unit() < share ? 1 + random.below(k) : ++scanned)),
    };
  },
};

export const workingSet: TraceGenerator = {
  kind: 'working-set',
  group: WORKLOADS,
  description: 'Uniform requests to a small set of pages that shifts now and then',
  options: [SET_SIZE, PHASE_LENGTH],
  seeded: true,
  create({ random, get }) {
    const [size, phaseLength] = [get(SET_SIZE), get(PHASE_LENGTH)];
    const shift = Math.ceil(size / 2);
    return {
      comment: `A working set of ${size} pages, ${shift} of which change every ${phaseLength} requests. Misses come in bursts at the shifts. LRU adapts at once, while LFU clings to pages that were popular.`,
      directives: [policiesDirective('opt', 'lru', 'fifo', 'lfu', 'mark', 'equitable2')],
      requests: endlessly((index) => 1 + shift * Math.floor(index / phaseLength) + random.below(size)),
    };
  },
};

/** Hörmann and Derflinger's rejection-inversion, which needs no table however many pages there are. */
function zipfSampler(pages: number, exponent: number, random: Random): () => number {
  const rise = 1 - exponent;
  const area = (x: number) => (rise === 0 ? Math.log(x) : Math.expm1(rise * Math.log(x)) / rise);
  const inverse = (y: number) => Math.exp(rise === 0 ? y : Math.log1p(rise * y) / rise);
  const weight = (page: number) => Math.exp(-exponent * Math.log(page));
  const from = area(1.5) - 1;
  const width = area(pages + 0.5) - from;
  const surelyAccepted = 2 - inverse(area(2.5) - weight(2));
  return () => {
    for (;;) {
      const y = from + width * random.unit();
      const x = inverse(y);
      const page = Math.min(pages, Math.max(1, Math.round(x)));
      if (page - x <= surelyAccepted || y >= area(page + 0.5) - weight(page)) return page;
    }
  };
}
