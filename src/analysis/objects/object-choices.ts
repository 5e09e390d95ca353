// What switches sizes and costs on, and what must then be read.
import type { Catalog } from '../../base/catalog';
import type { Policy } from '../../paging/policy';
import { parseWishes } from '../../trace/fields/roles';
import { COLUMN_NAMES, type ColumnName, type Directive } from '../../trace/trace';
import type { Capacity } from '../capacities';
import { POLICY_SETS, type Choices } from '../results';

export function chosenCapacities({ capacity, capacities }: Choices): readonly Capacity[] {
  return capacities?.length ? capacities : capacity === undefined ? [] : [capacity];
}

/** A chosen k wins over `@capacity`, as any choice wins over a directive. */
export function hasCapacity(directives: ReadonlySet<string>, choices: Choices): boolean {
  return chosenCapacities(choices).length > 0 || (directives.has('capacity') && !hasChosenK(choices));
}

export function hasChosenK({ k, sizes }: Choices): boolean {
  return k !== undefined || sizes !== undefined;
}

interface Run {
  choices: Choices;
  /** The reading option. */
  fields?: string;
  directives: readonly Directive[];
  /** Unknown before the trace has been read. */
  availableColumns?: readonly ColumnName[];
}

export function columnsNeeded(run: Run, catalog: Catalog<Policy>): ColumnName[] {
  const { choices, directives, availableColumns } = run;
  const written = (wanted: string) =>
    directives.findLast(({ name }) => name === wanted)?.values.map(({ text }) => text);
  const readsTimes = (id: string) => POLICY_SETS.includes(id.toLowerCase()) || catalog.find(id)?.readsTimes;
  const hasSizes = hasCapacity(new Set(directives.map(({ name }) => name)), choices);
  const needs: Partial<Record<ColumnName, unknown>> = {
    size: hasSizes,
    op: hasSizes,
    ttl: hasSizes,
    time:
      (hasSizes && availableColumns?.includes('ttl')) || (choices.policies ?? written('policies'))?.some(readsTimes),
    cost: parseWishes(run.fields ?? written('fields')?.join() ?? '').cost,
  };
  return COLUMN_NAMES.filter((name) => needs[name]);
}
