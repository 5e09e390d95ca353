// A knowledge state is a distribution over caches with an estimate of OPT's cost. For k = 2 and 3, a few such states
// reach the best ratio while remembering only one or two evicted pages. They are in knowledge/k2-and-k3.ts.
// Bein, Larmore and Reischuk, "Knowledge State Algorithms: Randomization with Limited Information".
import { harmonic } from '../../base/harmonic';
import type { KnowledgeTable } from '../../knowledge/knowledge-table';
import { machineOf, type Machine } from '../../knowledge/machine';
import { KnowledgeCache } from '../knowledge/cache';
import { KnowledgeExpectation } from '../knowledge/expectation';
import { KNOWLEDGE_TABLES } from '../knowledge/k2-and-k3';
import type { Instance, Policy } from '../policy';

const REFUSAL = 'only for k = 2 or 3';

export const knowledge: Policy = {
  id: 'knowledge',
  description: 'Optimally competitive with one or two bookmarks (K2 and K3); only for k = 2 or 3',
  competitiveRatio: 'H_k',
  bound: harmonic,
  refuses: (k) => (tableFor(k) ? undefined : REFUSAL),
  createCache: (instance, random) => new KnowledgeCache(instance, machineFor(instance), random),
  createExpectation: (instance) => new KnowledgeExpectation(instance, machineFor(instance)),
};

export function tableFor(cacheSize: number): KnowledgeTable | undefined {
  return KNOWLEDGE_TABLES.find((table) => table.k === cacheSize);
}

function machineFor({ cacheSize }: Instance): Machine {
  const table = tableFor(cacheSize);
  if (!table) throw new Error(`knowledge is ${REFUSAL}`);
  return machineOf(table);
}
