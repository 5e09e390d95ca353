import type { Buckets } from '../analysis/buckets';
import type { Estimates } from '../analysis/intervals';
import { extentOf } from './bucket-lines';
import type { Painter } from './painter';

interface Bars extends Estimates {
  base: number;
  color: string;
  opacity?: number;
}

/** One bar a bucket, with a whisker over its interval. */
export function paintBars(painter: Painter, buckets: Buckets, { values, interval, base, ...fill }: Bars): void {
  const pixels = painter.unitWidth * buckets.width;
  const gap = pixels >= 6 ? Math.round(pixels * 0.12) : 0;
  values.forEach((value, index) => {
    const x = extentOf(buckets, index);
    painter.box({ x, y: [base, value] }, fill, gap);
    if (!interval) return;
    const middle = (x[0] + x[1]) / 2;
    painter.line(
      [
        [middle, interval.low[index]],
        [middle, interval.high[index]],
      ],
      { color: '--ink', dash: [], width: Math.min(1, pixels / 4) },
    );
  });
}
