// "How large a cache do I need?", and its answer.
import type { Plan } from './plans';
import { InputError } from '../base/diagnostic';
import { percent, plural } from '../base/figures';
import { byteSize } from './capacities';
import type { Analysis } from './model';
import type { RatioFigure, Total } from './results';
import type { Table } from './tables';

export interface TargetQuestion {
  /** From 0 to 1, or as in `5%`. */
  ratio: number | string;
  /** The miss ratio by default. */
  figure?: RatioFigure;
  /** The chosen ones by default. */
  policies?: readonly string[];
}

export interface Targets {
  ratio: number;
  figure: RatioFigure;
  unit: 'pages' | 'bytes';
  /** The smallest cache first. */
  policies: (Target | { policy: string; error: string })[];
}

export interface Target {
  policy: string;
  /** With `bounds`, it is OPT's upper bound that reaches the ratio. */
  method: Total['method'];
  /** The smallest cache found to reach the ratio; `null` if none does. */
  size: number | null;
  /** The ratio there, or else the least that any cache has. */
  reached: number;
  /** No smaller cache reaches it: each was tried, or the policy never misses more in a larger one. */
  isSmallest: boolean;
  /** The next smaller cache that was tried, which falls short. */
  fallsShortAt?: number;
  /** A larger cache that falls short again. */
  relapsesAt?: number;
}

export function parseTargetRatio(given: number | string): number {
  const [, digits, isPercent] = /^(\d*\.?\d+(?:e-\d+)?)\s*(%)?$/.exec(String(given).trim()) ?? [];
  const ratio = isPercent ? Number((Number(digits) / 100).toPrecision(15)) : Number(digits);
  if (ratio >= 0 && ratio <= 1) return ratio;
  throw new InputError(`The target must be a miss ratio such as 5% or 0.05, not ${JSON.stringify(String(given))}`);
}

export function targetsOf(analysis: Analysis, question: TargetQuestion): Plan<Targets> {
  if (!analysis.target) throw new InputError('Only a cache has a miss ratio to reach, and this is a server trace');
  return analysis.target(question);
}

export function targetTable({ ratio, figure, unit, policies }: Targets): Table {
  const name = figure === 'missRatio' ? 'miss ratio' : 'byte miss ratio';
  const sizeText = (size: number) => (unit === 'bytes' ? byteSize(size) : plural(size, 'page'));
  const remarks = ({ method, size, isSmallest, relapsesAt }: Target) => [
    ...(method === 'sampled' ? ['sampled'] : method === 'bounds' ? ['by its upper bound'] : []),
    ...(size === null ? ['even when every object fits'] : isSmallest ? ['the smallest'] : ['found by search']),
    ...(relapsesAt ? [`above the target again at ${sizeText(relapsesAt)}`] : []),
  ];
  const rows = policies.map((target) => {
    const { policy } = target;
    if ('error' in target) return { policy, cells: [policy, '', '', ''], failure: target.error };
    const size = target.size === null ? 'never' : sizeText(target.size);
    return { policy, cells: [policy, size, percent(target.reached), remarks(target).join(', ')] };
  });
  const isSearched = policies.some((target) => 'size' in target && target.size !== null && !target.isSmallest);
  const step = unit === 'bytes' ? 'a slightly smaller cache' : 'one page less';
  return {
    heading: [`The smallest cache with a ${name} of at most ${percent(ratio)}`],
    columns: [
      { title: 'policy', kind: 'text' },
      { title: 'cache', kind: 'total' },
      { title: name },
      { title: 'note', kind: 'text' },
    ],
    rows,
    notes: isSearched
      ? [
          `Found by search: ${step} falls short. A policy can miss more in a larger cache, so an untried smaller one may reach the target too.`,
        ]
      : [],
  };
}
