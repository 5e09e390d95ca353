import type Fraction from 'fraction.js';
import { NotExact, type Instance, type Policy } from '../../paging/policy';
import { startLayers } from '../../paging/start';
import { describeAfter } from './subject';

const PAGE_COUNT = 128;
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
  supportSize: number;
  missChance(page: number): Fraction;
  /** A deterministic estimate of what it took to get here, in about nanoseconds. */
  work: number;
}

export interface Move {
  page: number;
  optPays: boolean;
}

export function fullCache(cacheSize: number): Instance {
  const initial = Int32Array.from({ length: cacheSize }, (_, index) => cacheSize - 1 - index);
  return { cacheSize, pageCount: PAGE_COUNT, initial, requests: initial.subarray(0, 0) };
}

export function positionAfter(policy: Policy, cacheSize: number, requests: readonly number[]): Position {
  const instance = fullCache(cacheSize);
  const description = describeAfter(policy, instance, requests);
  const layers = startLayers(instance);
  for (const page of requests) layers.request(page);

  // A layer of one page is interchangeable with the layer before it, so pages are told apart by block only.
  const roles = new Map<number, string>();
  let block = 0;
  layers.toArrays().forEach((pages, index) => {
    if (pages.length > 1) block = index;
    for (const page of pages) roles.set(page, `${block}/${description.roles.get(page) ?? ''}`);
  });
  for (const [page, role] of description.roles) if (!roles.has(page)) roles.set(page, `out/${role}`);
  let unused = 0;
  while (roles.has(unused)) unused++;
  if (unused >= PAGE_COUNT) throw new NotExact('it remembers too many pages');
  roles.set(unused, NEW_PAGE);

  const sorted = [...roles].sort(([a, first], [b, second]) => (first < second ? -1 : first > second ? 1 : a - b));
  const key = `${sorted.map(([, role]) => role).join(' ')}|${description.rest}`;
  return {
    key,
    keyWithPages: `${key}|${sorted.map(([page]) => page).join()}`,
    moves: sorted
      .filter(([, role], index) => role !== sorted[index - 1]?.[1])
      .map(([page]) => ({ page, optPays: !layers.inSupport(page) })),
    supportSize: layers.supportSize,
    missChance: (page) => description.chanceOf(page).neg().add(1),
    work: WORK_OF_A_POSITION + WORK_OF_A_PAGE * (requests.length + roles.size) + description.work,
  };
}
