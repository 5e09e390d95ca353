// Two servers at distances 1 and 2, where no point has more than one other at distance 2. Bein, Larmore and Reischuk
// announce a ratio of 19/12 with seven states. These tables were derived afresh, so they may differ from theirs.
import { row, type KnowledgeTable } from '../../knowledge/knowledge-table';

export const CROSS_POLYTOPE: KnowledgeTable = {
  title: 'Seven states, for cross polytopes',
  k: 2,
  ratio: '19/12',
  mostFar: 1,
  states: {
    A: {
      distribution: { ab: '1' },
      estimator: { ab: 0 },
      potential: '0',
      rows: {
        b: row('Aba', '0', '0'),
        '*': row('C*ab', '1', '1'),
        '*a': row('B*a', '1', '1'),
        '*b': row('B*b', '1', '1'),
      },
    },
    B: {
      far: ['ab'],
      distribution: { ab: '1' },
      estimator: { ab: 0 },
      potential: '5/12',
      rows: { b: row('Bba', '0', '0'), '*': row('D*ab', '1', '1') },
    },
    C: {
      distribution: { ab: '1/2', ac: '1/2' },
      estimator: { ab: 0, ac: 0 },
      potential: '7/12',
      rows: {
        b: row('Aba', '1/2', '0'),
        c: row('Aca', '1/2', '0'),
        '*': row('A*c C*ab', '1', '1/2'),
        '*a': row('B*a', '1', '1'),
        '*b': row('G*acb', '1', '1'),
        '*c': row('G*abc', '1', '1'),
      },
    },
    D: {
      far: ['bc'],
      distribution: { ab: '1/2', ac: '1/2' },
      estimator: { ab: 0, ac: 0 },
      potential: '1',
      rows: { b: row('Aba', '1', '0'), c: row('Aca', '1', '0'), '*': row('A*a', '1', '0'), '*a': row('B*a', '1', '1') },
    },
    E: {
      far: ['ac'],
      distribution: { ab: '1/2', ac: '1/2' },
      estimator: { ab: 0, ac: 0 },
      potential: '11/12',
      rows: {
        b: row('Fbac', '1/2', '0'),
        c: row('Bca', '1/2', '0'),
        '*': row('A*b D*ac', '1', '1/2'),
        '*b': row('B*b D*ac', '1', '1/2'),
      },
    },
    F: {
      far: ['bc'],
      distribution: { ab: '19/24', ac: '5/24' },
      estimator: { ab: 0, ac: 1 },
      potential: '5/12',
      rows: {
        b: row('Aba', '5/12', '0'),
        c: row('Ecab', '13/12', '1'),
        '*': row('C*ab', '1', '1'),
        '*a': row('B*a', '1', '1'),
      },
    },
    G: {
      far: ['ad'],
      distribution: { ab: '1/4', ac: '1/4', ad: '1/2' },
      estimator: { ab: 0, ac: 0, ad: 0 },
      potential: '7/6',
      rows: {
        b: row('Fbad', '3/4', '0'),
        c: row('Fcad', '3/4', '0'),
        d: row('Bda', '1/2', '0'),
        '*': row('A*a A*d', '1', '0'),
        '*b': row('C*cd E*ab', '1', '1/2'),
        '*c': row('C*bd E*ac', '1', '1/2'),
      },
    },
  },
};

export const CROSS_POLYTOPE_ORDER_2: KnowledgeTable = {
  title: 'Four states of order 2, for cross polytopes',
  k: 2,
  ratio: '5/3',
  mostFar: 1,
  states: {
    A: {
      distribution: { ab: '1' },
      estimator: { ab: 0 },
      potential: '0',
      rows: {
        b: row('Aba', '0', '0'),
        '*': row('C*ab', '1', '1'),
        '*a': row('B*a', '1', '1'),
        '*b': row('B*b', '1', '1'),
      },
    },
    B: {
      far: ['ab'],
      distribution: { ab: '1' },
      estimator: { ab: 0 },
      potential: '1/3',
      rows: { b: row('Bba', '0', '0'), '*': row('D*ab', '1', '1') },
    },
    C: {
      distribution: { ab: '1/2', ac: '1/2' },
      estimator: { ab: 0, ac: 0 },
      potential: '2/3',
      rows: {
        b: row('Aba', '1/2', '0'),
        c: row('Aca', '1/2', '0'),
        '*': row('A*a C*bc', '1', '1/2'),
        '*a': row('B*a', '1', '1'),
        '*b': row('B*b C*ac', '1', '1/2'),
        '*c': row('B*c C*ab', '1', '1/2'),
      },
    },
    D: {
      far: ['bc'],
      distribution: { ab: '1/2', ac: '1/2' },
      estimator: { ab: 0, ac: 0 },
      potential: '1',
      rows: { b: row('Aba', '1', '0'), c: row('Aca', '1', '0'), '*': row('A*a', '1', '0'), '*a': row('B*a', '1', '1') },
    },
  },
};
