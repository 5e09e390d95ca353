import type { Span } from '../../analysis/buckets';
import { byteSize } from '../../analysis/capacities';
import type { SizeCurve } from '../../analysis/paging/views/size-curve';
import type { Axis } from '../spec';

const MARGIN = 0.015;
const MOST_TICKS = 7;

export function sizeAxis({ span, scale, unit }: SizeCurve): Axis & { min: number; max: number } {
  const { from, to } = span;
  const [factor, distance] = [(to / from) ** MARGIN, (to - from) * MARGIN || 0.5];
  const ends =
    scale === 'log' ? { min: from / factor, max: to * factor } : { min: from - distance, max: to + distance };
  const axis = { ...ends, scale: scale === 'log' ? 'log' : 'whole' } as const;
  if (unit === 'pages') return { ...axis, label: 'cache size, in pages' };
  const ticks = scale === 'log' && to >= 8 * from ? powersOfTwo(span) : evenSteps(span);
  return { ...axis, label: 'capacity', ticks: ticks.map((at) => ({ at, label: byteSize(at) })) };
}

function powersOfTwo({ from, to }: Span): number[] {
  const [first, last] = [Math.ceil(Math.log2(from)), Math.floor(Math.log2(to))];
  return multiples(Math.ceil((last - first + 1) / MOST_TICKS), { from: first, to: last }).map((power) => 2 ** power);
}

function evenSteps(span: Span): number[] {
  return multiples(2 ** Math.max(0, Math.ceil(Math.log2((span.to - span.from) / MOST_TICKS))), span);
}

function multiples(step: number, { from, to }: Span): number[] {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => (first + index) * step);
}
