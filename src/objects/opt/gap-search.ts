import { NO_GAP, type Packing, roomAt, type Schedule } from './gaps';

export const SEARCH_LIMITS = { requests: 1000, states: 200_000, openGaps: 30 };

/** The best way found to be keeping one set of gaps. */
interface State {
  held: number;
  saved: number;
  /** The gap that it chose last, and the state before that choice. */
  last?: { end: number; before: State };
}

/** The best schedule, from every set of gaps that can be kept over each request. Nothing past `SEARCH_LIMITS`. */
export function searchGaps(packing: Packing): Schedule | undefined {
  const { gaps, capacity, goal } = packing;
  const { sizes, endOf } = gaps;
  if (sizes.length > SEARCH_LIMITS.requests) return undefined;
  // A set is a number, in which each open gap borrows a bit.
  const freeBits = Array.from({ length: SEARCH_LIMITS.openGaps }, (_, place) => 1 << place);
  const bitOf = new Int32Array(sizes.length);
  let states = new Map<number, State>([[0, { held: 0, saved: 0 }]]);
  let visited = 0;
  for (let request = 0; request < sizes.length; request++) {
    const size = sizes[request];
    const closing = bitOf[request];
    if (closing) freeBits.push(closing);
    const end = endOf[request];
    const opening = end === NO_GAP || size > capacity ? 0 : freeBits.pop();
    visited += states.size;
    if (opening === undefined || visited > SEARCH_LIMITS.states) return undefined;
    if (opening) bitOf[end] = opening;

    const next = new Map<number, State>();
    const offer = (set: number, state: State) => {
      if (state.saved > (next.get(set)?.saved ?? -1)) next.set(set, state);
    };
    for (const [set, state] of states) {
      const held = set & closing ? state.held - size : state.held;
      if (held > roomAt(packing, request)) continue;
      offer(set & ~closing, { held, saved: state.saved, last: state.last });
      if (!opening) continue;
      const saved = state.saved + gaps.value(end, goal);
      offer((set & ~closing) | opening, { held: held + size, saved, last: { end, before: state } });
    }
    states = next;
  }
  // Every gap has closed, which leaves the empty set alone.
  const [best] = states.values();
  const kept = new Uint8Array(sizes.length);
  for (let choice = best.last; choice; choice = choice.before.last) kept[choice.end] = 1;
  return { kept, saved: best.saved };
}
