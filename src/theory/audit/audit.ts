import { ignoreProgress, type Progress } from '../../base/progress';
import { NotExact, type Instance, type Policy } from '../../paging/policy';
import { startExpectation, startLayers } from '../../paging/start';
import { Doubles, Fractions, NoFraction, type Arithmetic, type Quantity } from '../arithmetic';
import type { MarkPhases } from './mark-phases';
import type { ProofEntry } from './proofs';

const MOST_REQUESTS = 1_000_000;
/** In about nanoseconds. */
export const MOST_WORK = 5e9;
const MOST_K_FOR_FRACTIONS = 16;
/** Requests times k². */
const MOST_SIZE_FOR_FRACTIONS = 40_000;
/** What rounding may leave of a zero, for each slot of the cache. */
export const ROUNDING = 1e-9;

export const AUDIT_COLUMNS = ['cost', 'potentialChange', 'charge', 'slack', 'potential'] as const;
export type AuditColumn = (typeof AUDIT_COLUMNS)[number];

export interface AuditSummary {
  policy: string;
  k: number;
  claim: string;
  ratio: Quantity;
  /** How many were audited: all of them, unless `stoppedBecause` says why not. */
  requests: number;
  stoppedBecause?: string;
  /** Requests with a negative slack or potential. The argument holds when there are none. */
  violations: number;
  holds: boolean;
  tightSteps: number;
  forgivenSteps: number;
  /** The requests on which OPT pays. */
  optMisses: number;
  /** For servers, whose potential need not start at 0. */
  startPotential?: Quantity;
  /** For MARK: the same requests, accounted by phases. */
  phases?: MarkPhases;
  /** The sums over the requests; `potential` is the last. */
  totals: Record<AuditColumn, Quantity>;
}

/** slack = ratio · charge − cost − potentialChange. */
export interface Audit {
  summary: AuditSummary;
  columns: Record<AuditColumn, number[]>;
  /** Present when the trace is small enough. */
  fractions?: Record<AuditColumn, string[]>;
  forgiven: boolean[];
  optPays: boolean[];
}

export interface AuditSubject {
  policy: Policy;
  proof: ProofEntry;
  instance: Instance;
}

/** Costs come from the policy and potentials from the proof, so a proof that is wrong shows a negative slack. */
export function audit(subject: AuditSubject, progress: Progress = ignoreProgress): Audit {
  const { cacheSize, requests } = subject.instance;
  return inBestArithmetic(cacheSize, requests.length, (numbers) => auditIn(numbers, subject, progress));
}

/** In fractions if the trace is small enough, and otherwise in doubles. */
export function inBestArithmetic(
  k: number,
  requestCount: number,
  perform: <T>(numbers: Arithmetic<T>) => Audit,
): Audit {
  try {
    if (k <= MOST_K_FOR_FRACTIONS && requestCount * k ** 2 <= MOST_SIZE_FOR_FRACTIONS) return perform(new Fractions());
  } catch (error) {
    if (!(error instanceof NoFraction)) throw error;
  }
  return perform(new Doubles());
}

function auditIn<T>(
  numbers: Arithmetic<T>,
  { policy, proof: entry, instance }: AuditSubject,
  progress: Progress,
): Audit {
  const { cacheSize, requests } = instance;
  const expectation = startExpectation(policy, instance);
  const trueLayers = startLayers(instance);
  const proof = entry.start({ expectation, trueLayers, instance, cacheSize, numbers });
  const ledger = new Ledger(numbers, ROUNDING * cacheSize);
  let stoppedBecause = requests.length > MOST_REQUESTS ? 'an audit covers at most a million requests' : undefined;
  let before = numbers.of(0);
  let work = 0;
  try {
    for (const [index, page] of requests.subarray(0, MOST_REQUESTS).entries()) {
      const { charge, forgiven } = proof.chargeFor(page);
      const exactCost = numbers.isExact ? expectation.cachedFraction(page)?.neg().add(1) : undefined;
      const cost = numbers.either(expectation.request(page), () => exactCost);
      const optPays = trueLayers.request(page);
      const isFull = trueLayers.layerCount === cacheSize;
      if (isFull) work += proof.workOfPotential();
      if (work + expectation.work > MOST_WORK) throw new NotExact('the rest would take too long');
      progress(Math.max(index / Math.min(requests.length, MOST_REQUESTS), (work + expectation.work) / MOST_WORK));

      const potential = isFull ? proof.potential() : before;
      const potentialChange = numbers.sub(potential, before);
      const slack = numbers.sub(numbers.mul(proof.ratio, charge), numbers.add(cost, potentialChange));
      ledger.add({ cost, potentialChange, charge, slack, potential }, { forgiven, optPays });
      proof.phases?.add(page, cost, optPays);
      before = potential;
    }
  } catch (error) {
    if (!(error instanceof NotExact)) throw error;
    stoppedBecause = error.message;
  }
  const ratio = numbers.quantity(proof.ratio);
  const phases = proof.phases?.close();
  return ledger.close({
    policy: policy.id,
    k: cacheSize,
    claim: entry.claim,
    ratio,
    stoppedBecause,
    ...(phases && { phases }),
  });
}

export function byColumn<Value>(valueOf: (column: AuditColumn) => Value): Record<AuditColumn, Value> {
  return Object.fromEntries(AUDIT_COLUMNS.map((column) => [column, valueOf(column)])) as Record<AuditColumn, Value>;
}

export class Ledger<T> {
  private readonly columns = byColumn((): number[] => []);
  private readonly fractions = byColumn((): string[] => []);
  private readonly forgiven: boolean[] = [];
  private readonly optPays: boolean[] = [];
  private readonly totals: Record<AuditColumn, T>;

  constructor(
    private readonly numbers: Arithmetic<T>,
    private readonly rounding: number,
  ) {
    this.totals = byColumn(() => numbers.of(0));
  }

  add(step: Record<AuditColumn, T>, { forgiven, optPays }: { forgiven: boolean; optPays: boolean }): void {
    const { numbers, totals } = this;
    for (const column of AUDIT_COLUMNS) {
      const { value, fraction } = numbers.quantity(step[column]);
      const isNoise = !fraction && Math.abs(value) < this.rounding;
      this.columns[column].push(isNoise ? 0 : value);
      if (fraction) this.fractions[column].push(fraction);
      if (column === 'potential') totals[column] = step[column];
      else totals[column] = numbers.add(totals[column], step[column]);
    }
    this.forgiven.push(forgiven);
    this.optPays.push(optPays);
  }

  close(
    heading: Pick<AuditSummary, 'policy' | 'k' | 'claim' | 'ratio' | 'stoppedBecause' | 'startPotential' | 'phases'>,
  ): Audit {
    const { columns, fractions, forgiven, optPays } = this;
    const violations = columns.slack.filter((slack, index) => slack < 0 || columns.potential[index] < 0).length;
    const summary = {
      ...heading,
      requests: forgiven.length,
      violations,
      holds: violations === 0,
      tightSteps: columns.slack.filter((slack) => slack === 0).length,
      forgivenSteps: forgiven.filter(Boolean).length,
      optMisses: optPays.filter(Boolean).length,
      totals: byColumn((column) => this.numbers.quantity(this.totals[column])),
    };
    return { summary, columns, fractions: fractions.cost.length > 0 ? fractions : undefined, forgiven, optPays };
  }
}
