import { MOST_MARKS, type Paths, type Whereabouts } from '../../../src/analysis/servers/server-series';
import { amount, chance, figure, plural } from '../../../src/base/figures';
import { bucketAt, extentOf, meanNote, policyLabel, ribbon } from '../../../src/plots/bucket-lines';
import { lineSwatch, policyStyle, type LineStyle } from '../../../src/plots/line-styles';
import type { Painter, Point } from '../../../src/plots/painter';
import type { LegendItem, Tooltip } from '../../../src/plots/spec';
import type { TimelineFigure } from '../../plot/timeline-figure';

/** Wide and pale, so that it still shows where the policy's path lies on top of it. */
const OPT_PATH: LineStyle = { color: '--opt-path', dash: [], width: 7 };
const ROW_HEIGHT = 22;
const MOST_LISTED = 8;

export function drawPaths(target: TimelineFigure, paths: Paths, policy: string) {
  const { own, opt, requests = [], rows, width, runs } = paths;
  const style: LineStyle = { ...policyStyle(policy), dash: [] };
  const heights = [...heightsOf(own), ...(opt ? heightsOf(opt) : []), ...requests];
  const low = rows ? 0 : heights.reduce((a, b) => Math.min(a, b));
  const high = Math.max(
    heights.reduce((a, b) => Math.max(a, b)),
    (rows?.length ?? -Infinity) - 1,
  );
  const margin = rows ? 0.5 : (high - low) * 0.05 || 1;
  const legend: LegendItem[] = [{ label: policyLabel({ policy, runs }), swatch: lineSwatch(style) }];
  if (opt) legend.push({ label: 'opt', swatch: lineSwatch(OPT_PATH) });
  if (requests.length > 0) legend.push({ label: 'request', swatch: { shape: 'ring', color: '--ink' } });

  const isRandom = own.marks?.some((marks) => marks.some((mark) => mark.probability < 1 - 1e-9));
  target.caption(
    own.tracks && width === 1 && 'Each line is one server.',
    own.tracks &&
      width > 1 &&
      `Each band covers where one server stands during ${plural(width, 'request')}; zoom in for its path and OPT’s.`,
    own.marks &&
      width > 1 &&
      `Each column stands for ${plural(width, 'request')} and shows the servers after the last.`,
    [own, opt].some((whose) => whose?.marks?.some(({ length }) => length >= MOST_MARKS)) &&
      `A column marks at most ${MOST_MARKS} points, the likeliest first.`,
    isRandom && 'The stronger a mark, the likelier a server stands there.',
    meanNote({ policy, runs }),
    rows && 'Any two points are 1 apart, whatever their rows.',
  );
  target.draw({
    height: rows?.length ? Math.max(140, 40 + ROW_HEIGHT * rows.length) : 320,
    y: {
      paperLabel: 'position',
      min: low - margin,
      max: high + margin,
      ticks: rows?.map((label, at) => ({ at, label })),
    },
    legend,
    paint(painter) {
      if (opt) paintServers(painter, paths, opt, OPT_PATH);
      paintServers(painter, paths, own, style);
      const radius = Math.max(1.5, Math.min(4.5, painter.unitWidth / 3));
      requests.forEach((height, index) => painter.ring([paths.edges[index + 1], height], '--ink', radius));
    },
    tooltip: (at) => tooltipAt(paths, at, policy),
  });
}

function heightsOf({ tracks = [], marks = [], detours = [] }: Whereabouts): number[] {
  return [
    ...tracks.flatMap(({ at, low, high }) => [at[0], ...low, ...high]),
    ...marks.flat().map(({ height }) => height),
    ...detours,
  ];
}

function paintServers(painter: Painter, paths: Paths, { tracks, marks, detours }: Whereabouts, style: LineStyle): void {
  const { edges, width } = paths;
  const { color } = style;
  marks?.forEach((ofBucket, index) => {
    const half = (style === OPT_PATH ? 7 : 5) / 2 / (painter.y(0) - painter.y(1));
    for (const { height, probability } of ofBucket) {
      const box = { x: extentOf(paths, index), y: [height - half, height + half] as const };
      painter.box(box, { color, opacity: 0.08 + 0.92 * probability });
    }
  });
  for (const { at, low, high } of tracks ?? []) {
    if (width > 1) {
      const outline = ribbon(paths, low, high);
      painter.area(outline, { color, opacity: 0.3 });
      painter.line(outline, { ...style, width: 1 });
      continue;
    }
    const points = edges.flatMap((request, index): Point[] => {
      const via = detours?.[index - 1];
      const isDetour = via !== undefined && via !== at[index - 1] && via !== at[index];
      return isDetour
        ? [
            [request - 0.5, via],
            [request, at[index]],
          ]
        : [[request, at[index]]];
    });
    // The start stands at the plot's left edge, and the last place is held to its right.
    points[0] = [edges[0] + 0.5, at[0]];
    painter.line([...points, [edges[edges.length - 1] + 0.5, at[at.length - 1]]], style);
  }
}

function tooltipAt(paths: Paths, x: number, policy: string): Tooltip | undefined {
  const bucket = bucketAt(paths, x);
  if (!bucket || paths.rows?.length === 0) return undefined;
  const name = (height: number) => paths.rows?.[height] ?? amount(height);
  const places = ({ tracks, marks }: Whereabouts) => {
    const texts =
      tracks?.map(({ at }) => name(at[bucket.index + 1])) ??
      marks?.[bucket.index].map(
        (mark) => name(mark.height) + (mark.probability < 1 - 1e-9 ? ` (${chance(mark.probability)})` : ''),
      ) ??
      [];
    return [...texts.slice(0, MOST_LISTED), ...(texts.length > MOST_LISTED ? ['…'] : [])].join(', ');
  };
  const rows = [{ label: policy, value: places(paths.own) }];
  if (paths.opt) rows.push({ label: 'opt', value: places(paths.opt) });
  return { title: `After request ${figure(bucket.to)}`, rows };
}
