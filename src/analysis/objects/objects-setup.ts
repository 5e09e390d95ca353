import { InputError, type Diagnostic } from '../../base/diagnostic';
import { plural } from '../../base/figures';
import { objectRequests, SIZE_CHANGES, type ObjectTally, type SizeChange } from '../../objects/object-requests';
import { ACTIONS } from '../../paging/policy';
import { weightOf } from '../../paging/weight-of';
import type { DirectiveValue, Trace } from '../../trace/trace';
import { parseCapacity } from '../capacities';
import type { Environment, Given } from '../model';
import { expandSets, resolveSetup, type Setup } from '../paging/setup';
import { unusedSizes } from '../paging/setup-choices';
import { withOpt, type Choices } from '../results';
import { chosenCapacities, columnsNeeded, hasCapacity, hasChosenK } from './object-choices';
import { isOptQuick } from './objects-opt';
import { requestValues } from './page-values';

const DEFAULTS_WITH_SIZES = ['lru', 'fifo', 'sieve', 's3fifo', 'gdsf'];
const DEFAULTS_WITH_COSTS = ['lru', 'fifo', 'landlord', 'gdsf'];

/** A trace with sizes or costs, and every choice settled. */
export interface ObjectsSetup extends Setup {
  /** Present exactly when sizes are on. */
  tally?: ObjectTally;
  /** See `ObjectRequests`. */
  bytes?: number;
  sizeChange: SizeChange;
  /** The sums over the requests that count. */
  counted: { requests: number; bytes: number; cost: number };
  /** It was named, or is one of `all`, so its bounds are computed even where that takes long. */
  asksForOpt: boolean;
}

/** Warnings and the errors of paging's choices go to `diagnostics`. Any other error is thrown. */
export function resolveObjects(
  trace: Trace,
  { choices = {}, defaults }: Given,
  environment: Environment,
  diagnostics: Diagnostic[],
): ObjectsSetup {
  // The default policies of paging need not suit objects.
  const paging = resolveSetup(trace, choices, { ...defaults, policies: undefined }, environment);
  const { setup: plain, written } = paging;
  diagnostics.push(...paging.diagnostics);
  if (written.initial?.length)
    throw new InputError(
      'With sizes or costs, the cache starts empty; a warm-up can fill it',
      written.initial[0].range,
    );

  const costs = requestValues(trace, 'cost', { ...environment, diagnostics, fallback: 1 });
  const fractional = costs?.findIndex((cost) => !Number.isInteger(cost)) ?? -1;
  if (fractional >= 0)
    throw new InputError(
      `Costs are whole numbers, and request ${fractional + 1} costs ${costs?.[fractional]}; use a smaller unit`,
    );
  const sizeChange = sizeChangeOf(trace, choices);
  const withCosts = { ...plain, instance: { ...plain.instance, costs } };
  const hasSizes = hasCapacity(new Set(trace.directives.map(({ name }) => name)), choices);
  if (!hasSizes) diagnostics.push(...unusedSizes(trace, choices));
  const setup = hasSizes ? withSizes(withCosts, choices, sizeChange, diagnostics) : withCosts;

  const policies = expandSets(written.policies ?? (hasSizes ? DEFAULTS_WITH_SIZES : DEFAULTS_WITH_COSTS), setup);
  const isOptListed = !written.policies && isOptQuick(setup);
  return {
    ...setup,
    policies: isOptListed ? withOpt(policies) : policies,
    sizeChange,
    counted: countedSums(setup),
    asksForOpt: policies.includes('opt'),
  };
}

function withSizes(
  setup: Setup,
  choices: Choices,
  sizeChange: SizeChange,
  diagnostics: Diagnostic[],
): Setup & Pick<ObjectsSetup, 'tally' | 'bytes'> {
  const { trace, memory, catalog } = setup;
  const { columns = {}, availableColumns = [], directives } = trace;
  const chosen = chosenCapacities(choices);
  const written = onlyValue(trace, 'capacity');
  const hasBoth = chosen.length > 0 ? hasChosenK(choices) : directives.some(({ name }) => name === 'k');
  if (hasBoth)
    throw new InputError(
      'Give k, in pages, or a capacity, in bytes, but not both',
      chosen.length > 0 ? undefined : written?.range,
    );
  const unread = columnsNeeded({ choices: { ...choices, policies: [] }, directives, availableColumns }, catalog).filter(
    (name) => availableColumns.includes(name) && !columns[name],
  );
  if (unread.length > 0)
    throw new InputError(`A capacity needs the trace to be read with the columns ${unread.join(', ')}`);

  const size = requestValues(trace, 'size', { memory, diagnostics });
  if (!size) {
    const message = 'A capacity needs sizes, and this trace has none; name their field with size=, or add @size';
    throw new InputError(message, written?.range);
  }
  const { sizes, events, tally, bytes } = objectRequests({ ...columns, ...trace, size }, sizeChange, memory);
  if (tally.skippedRows > 0) {
    const message = `Skipped ${plural(tally.skippedRows, 'row')} with a size of 0, or with no size for an unknown object`;
    diagnostics.push({ severity: 'warning', message });
  }
  const capacities = (chosen.length > 0 ? chosen : [written?.text ?? '']).map((capacity) =>
    parseCapacity(capacity, tally.distinctBytes, chosen.length > 0 ? undefined : written?.range),
  );
  const smallest = Math.min(tally.smallest, Math.max(1, tally.largest));
  return {
    ...setup,
    k: capacities[0],
    sizes: choices.capacities?.length ? [...new Set(capacities)] : undefined,
    sizeLimits: { from: smallest, to: Math.max(smallest, tally.distinctBytes) },
    instance: { ...setup.instance, cacheSize: capacities[0], sizes, events },
    tally,
    bytes,
  };
}

function sizeChangeOf(trace: Trace, choices: Choices): SizeChange {
  const written = onlyValue(trace, 'size-change');
  const text = choices.sizeChange ?? written?.text.toLowerCase() ?? 'miss';
  const rule = SIZE_CHANGES.find((known) => known === text);
  if (rule) return rule;
  throw new InputError(
    `The rule for size changes is miss or first, not ${JSON.stringify(text)}`,
    choices.sizeChange ? undefined : written?.range,
  );
}

function onlyValue({ directives }: Trace, wanted: string): DirectiveValue | undefined {
  const [first, second] = directives.filter(({ name }) => name === wanted);
  if (second) throw new InputError(`@${wanted} is given twice`, second.range);
  if (first && first.values.length !== 1) throw new InputError(`@${wanted} takes one value`, first.range);
  return first?.values[0];
}

/** No total of a policy is above these, so if they are exact, all are. */
function countedSums(setup: Setup & Pick<ObjectsSetup, 'bytes'>): ObjectsSetup['counted'] {
  const { instance, warmup, sizeLimits } = setup;
  const { sizes, costs, events } = instance;
  const isCounted = events?.actions
    .subarray(warmup)
    .map((action) => +(action === ACTIONS.read || action === ACTIONS.absent));
  const sumOf = (values?: Float64Array) => (values ? weightOf(values.subarray(warmup), isCounted) : 0);
  const requests = isCounted?.reduce((sum, one) => sum + one, 0) ?? instance.requests.length - warmup;
  const [bytes, cost] = [(warmup === 0 && setup.bytes) || sumOf(sizes), sumOf(costs)];
  if (requests === 0) throw new InputError('No request counts: each is a write, a delete, skipped or in the warm-up');
  const tooLarge = !Number.isSafeInteger(Math.max(bytes, sizeLimits.to))
    ? 'sizes'
    : !Number.isSafeInteger(cost) && 'costs';
  if (tooLarge)
    throw new InputError(`The ${tooLarge} add up to 2^53 or more, which cannot be counted exactly; use a larger unit`);
  return { requests, bytes, cost };
}
