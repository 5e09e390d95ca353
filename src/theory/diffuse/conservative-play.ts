import { total } from '../layer-sizes';
import type { Adversary } from './adversary';
import { pagesFrom, type Play } from './diffuse-strategy';

/** The strategy of the adversary that is worst for LRU, whose cache is always the k most recent pages. */
export function conservativePlay({ states, successors, moves }: Adversary, k: number): Play {
  /** Where each layer meets the ranks that get mass. Ranks count from 0, and layer k lies outside the support. */
  const runsOf = (state: number) => {
    const { cached, uncached } = moves[state];
    let end = 0;
    return [...states[state], Infinity].flatMap((size, layer) => {
      const [start, to] = [end, successors[state * (k + 1) + layer]];
      end += size;
      return [
        { first: start, mass: Math.min(end, cached) - start },
        { first: Math.max(start, k), mass: Math.min(end - k, uncached) - Math.max(start - k, 0) },
      ].flatMap((run) => (run.mass > 0 ? { ...run, optPays: layer === k, to } : []));
    });
  };
  return {
    start: 0,
    successors: (state) => runsOf(state).map(({ to }) => to),
    describe: (state) => ({
      layers: states[state].map((size, layer, sizes) => pagesFrom(total(sizes.slice(0, layer)) + 1, size)),
      cache: pagesFrom(1, k),
      options: runsOf(state).map(({ first, ...run }) => ({ ...run, pages: pagesFrom(first + 1, Math.ceil(run.mass)) })),
    }),
  };
}
