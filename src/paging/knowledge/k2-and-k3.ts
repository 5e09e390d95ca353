// K2 and K3, from Bein, Larmore and Reischuk, "Knowledge State Algorithms: Randomization with Limited Information".
import { row, type KnowledgeTable } from '../../knowledge/knowledge-table';

export const K2: KnowledgeTable = {
  title: 'K2',
  k: 2,
  ratio: '3/2',
  mostFar: 0,
  states: {
    A: {
      alike: ['ab'],
      distribution: { ab: '1' },
      estimator: 'a|b',
      potential: '0',
      rows: { '*': row('B*ab', '1', '1') },
    },
    B: {
      alike: ['bc'],
      distribution: { ab: '1/2', ac: '1/2' },
      estimator: 'a|bc',
      potential: '1/2',
      rows: { b: row('Aba', '1/2', '0'), '*': row('A*a A*b A*c', '1', '1/3') },
    },
  },
};

export const K3: KnowledgeTable = {
  title: 'K3',
  k: 3,
  ratio: '11/6',
  mostFar: 0,
  states: {
    A: {
      alike: ['abc'],
      distribution: { abc: '1' },
      estimator: 'a|b|c',
      potential: '0',
      rows: { '*': row('B*abc', '1', '1') },
    },
    B: {
      alike: ['bcd'],
      distribution: { abc: '1/3', abd: '1/3', acd: '1/3' },
      estimator: 'a|bc|d',
      potential: '5/6',
      rows: { b: row('Cbacd', '1/3', '0'), '*': row('D*abcd', '1', '1') },
    },
    C: {
      alike: ['ab', 'cd'],
      distribution: { abc: '1/2', abd: '1/2' },
      estimator: 'a|b|cd',
      potential: '1/2',
      rows: { c: row('Acab', '1/2', '0'), '*': row('F*abcd', '1', '1') },
    },
    D: {
      alike: ['bcde'],
      distribution: { abc: '1/6', abd: '1/6', abe: '1/6', acd: '1/6', ace: '1/6', ade: '1/6' },
      estimator: 'a|bcd|e',
      potential: '3/2',
      rows: {
        b: row('Ebacde', '1/2', '0'),
        '*': row('A*ab A*ac A*ad A*ae A*bc A*bd A*be A*cd A*ce A*de', '1', '-1/5'),
      },
    },
    E: {
      alike: ['ab', 'de'],
      distribution: { abc: '1/2', abd: '1/4', abe: '1/4' },
      estimator: 'a|b|cde',
      potential: '1',
      rows: { c: row('Acab', '1/2', '0'), d: row('Adab', '3/4', '0'), '*': row('A*ab', '1', '0') },
    },
    F: {
      alike: ['bc', 'de'],
      distribution: { abc: '1/2', abd: '1/8', abe: '1/8', acd: '1/8', ace: '1/8' },
      estimator: 'a|bc|de',
      potential: '5/4',
      rows: {
        b: row('Ebacde', '1/4', '0'),
        d: row('Cdabc', '3/4', '0'),
        '*': row('C*abc C*bac C*cab Ca*de Cb*de Cc*de', '1', '1/6'),
      },
    },
  },
};

export const KNOWLEDGE_TABLES = [K2, K3];
