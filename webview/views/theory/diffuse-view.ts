import { keyFigures } from '../../ui/key-figures';
import { figure } from '../../../src/base/figures';
import type { DiffusePoint, DiffuseResult } from '../../../src/theory/diffuse/diffuse';
import { parseEpsilon, parseK } from '../../../src/theory/inputs';
import { query, send } from '../../host';
import { Figure } from '../../plot/figure';
import type { Line, Tooltip } from '../../plot/spec';
import { lineSwatch, policyStyle, type LineStyle } from '../../plot/styles';
import { Remote } from '../../remote';
import { Section } from '../../ui/section';
import { button } from '../../ui/toolkit';
import type { View } from '../../view';
import { checkedField, form, jsonExport, onQuestion } from './parts';

const DEFAULTS = { k: 3, epsilon: '1/10' };
const SAMPLE_LENGTH = '10000';
const CHOSEN = { shape: 'ring', color: '--miss' } as const;
const SERIES: { label: string; field: 'youngUpper' | 'ratio' | 'youngLower'; style: LineStyle }[] = [
  { label: 'Young’s upper bound', field: 'youngUpper', style: { color: '--muted', dash: [7, 3], width: 1.5 } },
  { label: 'LRU’s ratio', field: 'ratio', style: policyStyle('lru') },
  { label: 'Young’s lower bound', field: 'youngLower', style: { color: '--muted', dash: [2, 3], width: 1.5 } },
];

/** LRU against an adversary that may give no page a probability above ε. */
export const diffuse: View = {
  id: 'diffuse',
  title: 'Diffuse adversary',
  isTool: true,
  create(panel) {
    const choices = () => panel.choices(diffuse.id, DEFAULTS);
    const choose = (changes: Partial<typeof DEFAULTS>) => panel.choose(diffuse.id, changes);
    const kField = checkedField('Cache size k', 6, (text) => choose({ k: parseK(text) }));
    const epsilonField = checkedField('Greatest probability ε', 10, (text) =>
      choose({ epsilon: parseEpsilon(text).toFraction() }),
    );
    let result: DiffuseResult | undefined;
    let curve: DiffusePoint[] | undefined;
    const openSample = () => {
      const { k, epsilon } = choices();
      query('generate', { kind: 'diffuse', k: String(k), length: SAMPLE_LENGTH, options: { epsilon } }).then(
        (text) => send({ type: 'openTrace', text }),
        (error: Error) => answer.fail(error.message),
      );
    };
    const answer = new Section('Diffuse adversary', button('Generate a Trace', openSample));
    const select = (x: number) => curve && choose({ epsilon: nearest(curve, x).epsilon });
    const plot = new Figure('Ratio against ε', { select });
    const redraw = () => curve && drawCurve(plot, curve, result);
    const remoteResult = new Remote(panel, 'diffuse', {
      sections: [answer, { ...onQuestion(() => (result = undefined)), fail: redraw }],
      show(answered) {
        showAnswer(answer, (result = answered));
        redraw();
      },
    });
    const remoteCurve = new Remote(panel, 'diffuseCurve', {
      sections: [plot, onQuestion(() => (curve = undefined))],
      show(points) {
        curve = points;
        redraw();
      },
    });
    return {
      elements: [form(kField.element, epsilonField.element), answer.element, plot.element],
      update() {
        const { k, epsilon } = choices();
        kField.set(String(k));
        epsilonField.set(epsilon);
        answer.title = `LRU at k = ${figure(k)}, ε = ${epsilon}`;
        remoteResult.want({ k, epsilon });
        remoteCurve.want({ k });
      },
      exports: () => [...plot.exports(), ...jsonExport('Ratios', 'diffuse.json', result && { ...result, curve })],
    };
  },
};

function showAnswer(section: Section, { ratio, youngLower, youngUpper, proposition210 }: DiffuseResult): void {
  section.show(
    keyFigures(
      { name: 'Competitive ratio', value: figure(ratio, 6) },
      proposition210 !== undefined && { name: 'Proposition 2.10', value: figure(proposition210, 6) },
      { name: 'Young’s bounds', value: `${figure(youngLower, 3)} to ${figure(youngUpper, 3)}` },
    ),
  );
  section.caption(
    'The adversary picks each request’s distribution, but gives no page more than ε. No deterministic policy guarantees less than LRU.',
    proposition210 !== undefined && 'Koutsoupias and Papadimitriou prove their closed form for k = 2 as a lower bound.',
  );
}

function drawCurve(target: Figure, curve: DiffusePoint[], chosen: DiffuseResult | undefined): void {
  const points = [...curve.filter(({ epsilon }) => epsilon !== chosen?.epsilon), ...(chosen ? [chosen] : [])];
  points.sort((a, b) => b.inverseEpsilon - a.inverseEpsilon);
  const lines = SERIES.map(({ label, field, style }): Line => {
    const known = points.flatMap((point) => (point[field] === null ? [] : [[1 / point.inverseEpsilon, point[field]]]));
    return { label, style, x: known.map(([x]) => x), y: known.map(([, y]) => y), dots: field === 'ratio' };
  });
  target.caption(
    'As ε falls, the ratio drops from k toward 1, most steeply near ε = 1/k. Click a point to choose it.',
    points.some(({ ratio }) => ratio === null) && 'Ratios that would take long to compute are left out.',
  );
  target.draw({
    height: 300,
    x: {
      min: 0.93 / points[0].inverseEpsilon,
      max: 1.07,
      scale: 'log',
      label: 'ε',
      format: (epsilon) => (epsilon === 1 ? '1' : `1/${figure(1 / epsilon, 2)}`),
    },
    y: { min: 0 },
    lines,
    legend: chosen ? [{ label: `ε = ${chosen.epsilon}`, swatch: CHOSEN }] : [],
    annotate: (painter) => chosen && painter.ring([1 / chosen.inverseEpsilon, chosen.ratio], CHOSEN.color, 7),
    tooltip: (x) => tooltipOf(nearest(points, x)),
  });
}

function nearest(points: DiffusePoint[], epsilon: number): DiffusePoint {
  const distance = ({ inverseEpsilon }: DiffusePoint) => Math.abs(Math.log(epsilon * inverseEpsilon));
  return points.reduce((best, point) => (distance(point) < distance(best) ? point : best));
}

function tooltipOf(point: DiffusePoint): Tooltip {
  return {
    title: `ε = ${point.epsilon}`,
    rows: SERIES.map(({ label, field, style }) => ({
      label,
      value: point[field] === null ? 'not computed' : figure(point[field], 4),
      swatch: lineSwatch(style),
    })),
  };
}
