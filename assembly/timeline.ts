// A queue of pages without links. A page takes the next place when it joins or is renewed. Two marks cut the places
// into pages that are forgotten, ghosts and cached pages, so an eviction only moves a mark, and names no victim.
import { reserve, reserveBits, Words } from './memory';

@unmanaged
export class Timeline {
  /** A bit for each place whose page has been requested since. */
  vacated: Words = reserveBits(0);
  newest: i32 = 0;
  /** The places up to this one are forgotten, and those from there up to the next are ghosts. */
  lastForgotten: i32 = 0;
  lastGhost: i32 = 0;
  cached: i32 = 0;
  ghosts: i32 = 0;

  vacate(place: i32): void {
    this.vacated[place >> 6] |= u64(1) << place;
  }

  evict(): void {
    this.lastGhost = this.advance(this.lastGhost, 1);
    this.cached--;
    this.ghosts++;
  }

  forget(): void {
    this.lastForgotten = this.advance(this.lastForgotten, 1);
    this.ghosts--;
  }

  /** Moves a mark over so many pages. */
  advance(mark: i32, pageCount: i32): i32 {
    while (pageCount > 0) {
      const ahead = ~this.vacated[(mark + 1) >> 6] >> (mark + 1);
      if (ahead === 0) mark = (mark + 1) | 63;
      else {
        const gap = i32(ctz(ahead));
        const run = min(pageCount, i32(ctz(~(ahead >> gap))));
        mark += gap + run;
        pageCount -= run;
      }
    }
    return mark;
  }
}

export function newTimeline(): Timeline {
  return changetype<Timeline>(reserve(1, offsetof<Timeline>()));
}
