import { decimal } from '../base/figures';
import { byteSize } from './capacities';
import { capitalized, ratioColumn } from './result-columns';
import { succeeded, type CacheResult, type Curve, type ObjectsResult, type Outcome, type RatioFigure } from './results';
import type { Table, TableOptions } from './tables';

/** Half the width of a sampled ratio's 95% interval. */
export function ratioInterval(result: ObjectsResult, figure: RatioFigure): number {
  const [half, total] =
    figure === 'missRatio' ? [result.ci95, result.misses] : [result.missedBytesCi95, result.missedBytes];
  return half && total ? (half * (result[figure] ?? 0)) / total : 0;
}

/** A row for each size and a column for each policy: of miss ratios, and with sizes another table of byte miss ratios. */
export function curveTables(curve: Curve<Outcome<CacheResult>>, options: TableOptions = {}): Table[] {
  const hasSizes = curve.outcomes.some((outcome) => 'capacity' in outcome);
  const figures: RatioFigure[] = hasSizes ? ['missRatio', 'byteMissRatio'] : ['missRatio'];
  const sizeText = hasSizes ? byteSize : String;
  const at = (size: number) => (hasSizes ? byteSize(size) : `k = ${size}`);
  const policies = [...new Set(curve.outcomes.map(({ policy }) => policy))];
  const methods = curve.outcomes.flatMap((outcome) => (succeeded(outcome) ? outcome.method : []));
  const notes = curve.anomalies.map(
    ({ policy, smaller, larger }) =>
      `Belady's anomaly: ${policy} misses ${decimal(smaller.misses)} times at ${at(smaller.k)} but ${decimal(larger.misses)} at ${at(larger.k)}.`,
  );
  if (methods.includes('bounds')) notes.push('OPT lies within its range.');
  if (methods.includes('sampled')) notes.push('~ sampled, ± its 95% interval; the other ratios are exact.');

  return figures.map((figure) => {
    const column = ratioColumn(figure, (share) => share.toFixed(4), options);
    const cellOf = (outcome: Outcome<ObjectsResult>) => {
      if (!succeeded(outcome)) return '-';
      const [text, half] = [column.cell(outcome), ratioInterval(outcome, figure)];
      return outcome.method === 'sampled' ? `~${text}${half ? ` ±${half.toFixed(4)}` : ''}` : text;
    };
    return {
      heading: [`${capitalized(column).title} by cache size`],
      columns: [hasSizes ? 'capacity' : 'k', ...policies].map((title) => ({ title })),
      rows: curve.sizes.map((size, row) => ({
        policy: '',
        cells: [
          sizeText(size),
          ...curve.outcomes.slice(row * policies.length, (row + 1) * policies.length).map(cellOf),
        ],
      })),
      notes: figure === figures.at(-1) ? notes : [],
    };
  });
}
