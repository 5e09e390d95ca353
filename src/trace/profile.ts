import type { Trace } from './trace';

const HOTTEST = 10;
const POINTS_A_DECADE = 20;

/** What a workload is like, whatever the cache. Plain JSON. */
export interface Profile {
  requests: number;
  distinct: number;
  /** The number of pages that are requested only once, and their share of the distinct pages. */
  seenOnce: number;
  seenOnceShare: number;
  /** Most requested first; among equals, the one that was requested first. */
  hottest: { page: string; requests: number }[];
  /** The requests for the page of each rank from 1, at ranks spaced evenly on a logarithmic axis. It has the last rank. */
  popularity: { rank: number; requests: number }[];
}

export function profileTrace({ requests, distinct, names }: Trace): Profile {
  const counts = new Int32Array(distinct);
  for (let index = 0; index < requests.length; index++) counts[requests[index]]++;
  // There are far fewer different counts than pages, so these are sorted instead of the pages.
  const pagesWith = new Map<number, number>();
  const hottest: number[] = [];
  for (let page = 0; page < distinct; page++) {
    const count = counts[page];
    pagesWith.set(count, (pagesWith.get(count) ?? 0) + 1);
    if (hottest.length === HOTTEST && count <= counts[hottest[HOTTEST - 1]]) continue;
    hottest.splice(hottest.findLastIndex((other) => counts[other] >= count) + 1, 0, page);
    hottest.splice(HOTTEST);
  }
  const seenOnce = pagesWith.get(1) ?? 0;
  return {
    requests: requests.length,
    distinct,
    seenOnce,
    seenOnceShare: distinct > 0 ? seenOnce / distinct : 0,
    hottest: hottest.map((page) => ({ page: names.nameOf(page), requests: counts[page] })),
    popularity: popularityOf(pagesWith, distinct),
  };
}

function popularityOf(pagesWith: ReadonlyMap<number, number>, distinct: number): Profile['popularity'] {
  const points: Profile['popularity'] = [];
  let rank = 1;
  let covered = 0;
  for (const [requests, pages] of [...pagesWith].sort((a, b) => b[0] - a[0])) {
    for (covered += pages; rank <= covered;) {
      points.push({ rank, requests });
      rank = Math.max(rank + 1, Math.min(distinct, Math.round(rank * 10 ** (1 / POINTS_A_DECADE))));
    }
  }
  return points;
}
