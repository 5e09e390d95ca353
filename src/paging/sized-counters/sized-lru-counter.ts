import type { Counter, Instance } from '../policy';
import { zeroPerPage } from '../structures/per-page';

/** LRU's misses with sizes. The cache holds the pages whose last request is at or after a mark, which evictions move. */
export class SizedLruCounter implements Counter {
  evictions = 0;
  /** One more than the position of each page's last request. */
  private readonly placeOf: Int32Array;
  /** A bit for each request that stands for no cached page, though it is after the mark. */
  private readonly vacated: Int32Array;
  private readonly cacheSize: number;
  private room: number;
  private mark = 0;
  private position = 0;

  constructor(
    { pageCount, cacheSize }: Instance,
    private readonly sizes: Float64Array,
  ) {
    this.placeOf = zeroPerPage(pageCount);
    this.vacated = new Int32Array((sizes.length >> 5) + 1);
    this.cacheSize = this.room = cacheSize;
  }

  count(pages: Int32Array, missed?: Uint8Array): number {
    const { placeOf, vacated, sizes, cacheSize } = this;
    let { room, mark, position, evictions } = this;
    let misses = 0;
    for (let i = 0; i < pages.length; i++, position++) {
      const last = placeOf[pages[i]] - 1;
      const size = sizes[position];
      if (missed) missed[i] = +(last < mark);
      if (size > cacheSize) {
        misses++;
        vacated[position >> 5] |= 1 << position;
        continue;
      }
      placeOf[pages[i]] = position + 1;
      if (last >= mark) {
        vacated[last >> 5] |= 1 << last;
        continue;
      }
      misses++;
      for (room -= size; room < 0; mark++) {
        const isCached = ~(vacated[mark >> 5] >> mark) & 1;
        room += isCached * sizes[mark];
        evictions += isCached;
      }
    }
    this.room = room;
    this.mark = mark;
    this.position = position;
    this.evictions = evictions;
    return misses;
  }
}
