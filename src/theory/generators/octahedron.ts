import { choose } from '../../base/combinations';
import type { Random } from '../../base/seeded-random';
import { policiesDirective, type TraceGenerator } from './generator';
import { checkSize, SERVERS } from './server-generators';

const POINTS = [0, 1, 2, 3, 4, 5];
const START = [0, 2];
/** The proof repeats a pair until any algorithm holds it. An algorithm that holds out longer has paid more by then. */
const REPEATS = 2;

const opposite = (point: number) => point ^ 1;

export const octahedron: TraceGenerator = {
  kind: 'octahedron',
  group: SERVERS,
  description: 'Two servers on the octahedron, where no online algorithm beats 19/12',
  options: [],
  seeded: true,
  ignoresK: true,
  create({ length, random }) {
    checkSize(2, 2, length);
    const edges = choose(POINTS, 2).filter(([a, b]) => a !== opposite(b));
    return {
      comment:
        'The lower bound for two servers at distances 1 and 2. On these random requests every online algorithm pays 19/12 ≈ 1.583 times as much as OPT or more, in the long run. knowledge pays just that.',
      directives: [
        { name: 'metric', values: ['graph'] },
        ...edges.map((values) => ({ name: 'edge', values })),
        { name: 'servers', values: START },
        policiesDirective('opt', 'knowledge', 'cross-polytope-order2', 'random-slack'),
      ],
      requests: adversary(random),
    };
  },
};

/** The letters in the comments are the states of `knowledge`. */
function* adversary(random: Random): Generator<number> {
  const shuffled = (a: number, b: number) => (random.below(2) ? [a, b] : [b, a]);
  for (let pair = START; ;) {
    // From A, a point next to both servers leads to C, and the opposite of one of those servers to G.
    const [one, other] = POINTS.filter((point) => !pair.includes(point) && !pair.includes(opposite(point)));
    const [[third], [chosen, left]] = [shuffled(one, other), shuffled(pair[0], pair[1])];
    const [last] = shuffled(third, left);
    yield* [third, opposite(chosen), last];
    // In F, OPT may hold `last` with `likely`, or pay 1 more for its opposite. Requesting that leads through E back to F.
    let likely = opposite(chosen);
    while (random.below(2)) yield* [(likely = opposite(likely)), last];
    yield likely;
    for (let repeat = 0; repeat < REPEATS; repeat++) yield* [last, likely];
    pair = [likely, last];
  }
}
