import type Fraction from 'fraction.js';
import { NotExact, type Instance, type Policy } from '../../paging/policy';
import { startLayers } from '../../paging/start';
import { describeAfter } from './subject';

export const PAGE_COUNT = 128;
const WORK_OF_A_POSITION = 15_000;
const WORK_OF_A_PAGE = 700;
const NEW_PAGE = 'new';

/** Where some requests leave a policy and the true layers, having started from the full cache k − 1, …, 1, 0. */
export interface Position {
  /** Positions with one key differ only in the names of their pages. */
  key: string;
  /** Also tells apart the names. */
  keyWithPages: string;
  /** One request of each kind that the adversary can make, in an order that the key decides. */
  moves: Move[];
  /** Those of a cache as large as the policy's. */
  layers: number[][];
  supportSize: number;
  /** The pages that the policy holds or remembers, in its own order. */
  remembered: number[];
  missChance(page: number): Fraction;
  /** A deterministic estimate of what it took to get here, in about nanoseconds. */
  work: number;
}

export interface Move {
  page: number;
  /** All the pages of its kind. There are none for a page that neither the policy nor the layers know. */
  alike: number[];
  optPays: boolean;
  growsSupport: boolean;
}

export function fullCache(cacheSize: number): Instance {
  const initial = Int32Array.from({ length: cacheSize }, (_, index) => cacheSize - 1 - index);
  return { cacheSize, pageCount: PAGE_COUNT, initial, requests: initial.subarray(0, 0) };
}

/** A smaller OPT has layers of its own, within the support of the others. It has served the initial pages as requests. */
export function positionAfter(
  policy: Policy,
  cacheSize: number,
  requests: readonly number[],
  optSize = cacheSize,
): Position {
  const instance = fullCache(cacheSize);
  const description = describeAfter(policy, instance, requests);
  const layersAt = (size: number) => {
    const layers = startLayers({ ...instance, cacheSize: size });
    for (const page of requests) layers.request(page);
    return layers;
  };
  const layers = layersAt(cacheSize);
  const optLayers = optSize === cacheSize ? layers : layersAt(optSize);
  const arrays = layers.toArrays();
  const optBlocks = optLayers === layers ? undefined : blocksOf(optLayers.toArrays());

  const roles = new Map<number, string>();
  for (const [page, block] of blocksOf(arrays))
    roles.set(page, `${block}/${description.roles.get(page) ?? ''}${optBlocks ? `/${optBlocks.get(page) ?? ''}` : ''}`);
  for (const [page, role] of description.roles) if (!roles.has(page)) roles.set(page, `out/${role}`);
  let unused = 0;
  while (roles.has(unused)) unused++;
  if (unused >= PAGE_COUNT) throw new NotExact('it remembers too many pages');
  roles.set(unused, NEW_PAGE);

  const sorted = [...roles].sort(([a, first], [b, second]) => (first < second ? -1 : first > second ? 1 : a - b));
  const key = `${sorted.map(([, role]) => role).join(' ')}|${description.rest}`;
  const moves: Move[] = [];
  sorted.forEach(([page, role], index) => {
    if (role !== sorted[index - 1]?.[1])
      moves.push({ page, alike: [], optPays: !optLayers.inSupport(page), growsSupport: !layers.inSupport(page) });
    if (page !== unused) moves[moves.length - 1].alike.push(page);
  });
  return {
    key,
    keyWithPages: `${key}|${sorted.map(([page]) => page).join()}`,
    moves,
    layers: arrays,
    supportSize: layers.supportSize,
    remembered: [...description.roles.keys()],
    missChance: (page) => description.chanceOf(page).neg().add(1),
    work: WORK_OF_A_POSITION + WORK_OF_A_PAGE * (requests.length + roles.size) + description.work,
  };
}

/** A layer of one page is interchangeable with the layer before it, so pages are told apart by block only. */
function blocksOf(layers: readonly number[][]): Map<number, number> {
  const blocks = new Map<number, number>();
  let block = 0;
  layers.forEach((pages, index) => {
    if (pages.length > 1) block = index;
    for (const page of pages) blocks.set(page, block);
  });
  return blocks;
}
