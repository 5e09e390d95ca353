import { lengthOf, type Span } from '../src/analysis/buckets';

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}

/** Slides the span into 1 … `last`, and shortens it only if it must. */
export function fitSpan(span: Span, last: number): Span {
  const length = clamp(Math.round(lengthOf(span)), 1, last);
  const from = clamp(Math.round(span.from), 1, last - length + 1);
  return { from, to: from + length - 1 };
}

/** Multiplies the span's length, keeping `anchor` where it is on the screen. Any factor but 1 changes the length. */
export function scaleSpan(span: Span, factor: number, anchor: number): Span {
  const length = lengthOf(span);
  const scaled = Math.max(1, factor < 1 ? Math.floor(length * factor) : Math.ceil(length * factor));
  const centre = anchor >= span.from - 0.5 && anchor <= span.to + 0.5 ? anchor : (span.from + span.to) / 2;
  const from = Math.round(centre + 0.5 - ((centre + 0.5 - span.from) * scaled) / length);
  return { from, to: from + scaled - 1 };
}

/** Moves the span by a share of its length, and by one at least. */
export function shiftSpan(span: Span, share: number): Span {
  const shift = Math.sign(share) * Math.ceil(Math.abs(share) * lengthOf(span));
  return { from: span.from + shift, to: span.to + shift };
}
