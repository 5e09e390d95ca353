import { InputError } from '../base/diagnostic';

/** Requests, counted from 1, with both ends included. */
export interface Span {
  from: number;
  to: number;
}

/** A span cut into parts, each drawn as one point. */
export interface Buckets {
  /** Bucket i holds the requests `edges[i] + 1` … `edges[i + 1]`. */
  edges: number[];
  /** The requests in a bucket. The first and the last may have fewer. */
  width: number;
  /** How many of a bucket's requests were looked at, if not all. */
  measured?: number;
}

/** About as many as half a screen can show. */
export const MOST_BUCKETS = 250;

export function lengthOf({ from, to }: Span): number {
  return to - from + 1;
}

/** Widths are round and edges are their multiples, so that buckets keep their values as the span slides. */
export function bucketsOf(span: Span, most = MOST_BUCKETS): Buckets {
  const width = roundWidth(lengthOf(span) / most);
  const edges = [span.from - 1];
  for (let edge = Math.ceil(span.from / width) * width; edge < span.to; edge += width) edges.push(edge);
  return { edges: [...edges, span.to], width };
}

export function spansOf({ edges }: Buckets): Span[] {
  return edges.slice(1).map((to, index) => ({ from: edges[index] + 1, to }));
}

/** Averages a list of figures over each bucket's requests, or over as many of them as `budget` allows in all. */
export function averageOver(
  buckets: Buckets,
  budget: number,
  figuresAfter: (request: number) => number[],
): { measured: number; averages: number[][] } {
  const spans = spansOf(buckets);
  const measured = Math.max(1, Math.min(buckets.width, Math.floor(budget / spans.length)));
  const averages = spans.map((span) => {
    const requests = evenlySpaced(span, measured);
    const sums = requests.map(figuresAfter).reduce((total, figures) => total.map((sum, i) => sum + figures[i]));
    return sums.map((sum) => sum / requests.length);
  });
  return { measured, averages };
}

/** At most `most` numbers of the span, ascending, the last one among them. */
export function evenlySpaced(span: Span, most: number): number[] {
  const count = Math.min(most, lengthOf(span));
  return Array.from({ length: count }, (_, i) => span.from - 1 + Math.ceil(((i + 1) * lengthOf(span)) / count));
}

function roundWidth(least: number): number {
  for (let power = 1; ; power *= 10) {
    const digit = [1, 2, 5].find((candidate) => candidate * power >= least);
    if (digit) return digit * power;
  }
}

export function checkSpanWithin(count: number, { from, to }: Span): void {
  if (Number.isInteger(from) && Number.isInteger(to) && from >= 1 && from <= to && to <= count) return;
  throw new InputError(`There are no requests ${from} to ${to}: they run from 1 to ${count}`);
}

export function checkRequest(request: number, count: number): void {
  if (Number.isInteger(request) && request >= 0 && request <= count) return;
  throw new InputError(`There is no request ${request}: they run from 1 to ${count}, and 0 is the start`);
}
