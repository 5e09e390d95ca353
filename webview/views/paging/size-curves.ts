import { byteSize } from '../../../src/analysis/capacities';
import { figure } from '../../../src/base/figures';
import { shortId } from '../../../src/plots/captions';
import { curveRatioText, sizeName, type CurveSet } from '../../../src/plots/descriptions/size-plot';
import { h, link } from '../../ui/dom';
import { table, type Column } from '../../ui/html-table';

const MOST_NOTES = 6;

export function anomalyNotes(set: CurveSet): HTMLElement[] {
  const all = set.curves.flatMap(({ anomalies }) => anomalies);
  const notes = all.slice(0, MOST_NOTES).map(({ policy, smaller, larger }) => {
    const at = ({ k, misses }: typeof smaller) => `${figure(misses, 6)} at ${sizeName(set, k)}`;
    return h('p', {}, h('b', {}, policy), ` misses more with a larger cache: ${at(larger)}, against ${at(smaller)}.`);
  });
  return all.length > MOST_NOTES
    ? [...notes, h('p', { class: 'muted' }, `And ${all.length - MOST_NOTES} more.`)]
    : notes;
}

export function sizeTable(set: CurveSet, label: string, onChoose: (size: number) => void): HTMLElement {
  const { curves, k } = set;
  const sizeCell = (size: number) =>
    size === k
      ? h('b', {}, sizeName(set, size))
      : link(curves[0].unit === 'bytes' ? byteSize(size) : figure(size), `Use ${sizeName(set, size)}`, () =>
          onChoose(size),
        );
  const columns = curves.map((curve): Column<number> => ({
    title: shortId(curve.policy),
    cell: (size) => curveRatioText(curve, size),
  }));
  return table(label, [{ title: 'Size', align: 'left', cell: sizeCell }, ...columns], curves[0].commonSizes);
}
