import type { Knowledge } from '../../knowledge/knowledge-picture';
import { machineOf, type MachineRow, type NamedState } from '../../knowledge/machine';
import type { Arithmetic } from '../arithmetic';

/** Each quantity of the argument is a mean over the knowledge states that the algorithm may be in. */
export function knowledgeMeans<T>({ table, states }: Knowledge, numbers: Arithmetic<T>) {
  const { denominator, states: kinds } = machineOf(table);
  const meanOf = (valueOf: (state: NamedState) => number) =>
    numbers.either(states.mean(valueOf) / denominator, () => states.meanFraction(valueOf, denominator));
  return {
    meanOf,
    potential: () => meanOf(({ kind }) => kinds[kind].potential),
    step: (rowOf: (state: NamedState) => MachineRow) => ({
      charge: meanOf((state) => rowOf(state).adjustment),
      forgiven: states.mean((state) => Number(rowOf(state).forgives)) > 0,
    }),
  };
}
