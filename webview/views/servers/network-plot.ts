import type { Spot } from '../../../src/analysis/servers/layout';
import type { NetworkPicture } from '../../../src/analysis/servers/network';
import { amount, figure, plural } from '../../../src/base/figures';
import { meanNote, policyLabel } from '../../../src/plots/bucket-lines';
import { shortProbability } from '../../../src/plots/captions';
import { lineSwatch, type LineStyle } from '../../../src/plots/line-styles';
import type { Box, Painter, Point } from '../../../src/plots/painter';
import type { LegendItem, Tooltip } from '../../../src/plots/spec';
import type { Figure } from '../../plot/figure';

interface Shown {
  policy: string;
  color: string;
  request: number;
}

const EDGE: LineStyle = { color: '--muted', dash: [], width: 1 };
/** Labels are wider than they are tall, so a graph is drawn up to this much wider than its layout. */
const MOST_STRETCH = 1.6;
/** In pixels. */
const SIZE = {
  margin: 33,
  level: 72,
  tallest: 440,
  graph: 320,
  graphPoint: 6,
  server: 8,
  opt: 11,
  request: 16,
  label: 90,
};

export function drawNetwork(target: Figure, picture: NetworkPicture, shown: Shown): void {
  const { policy, color, request } = shown;
  const { hasTasks, runs } = picture;
  const { points, pointCount, unseen, isTree } = picture;
  const way: LineStyle = { color, dash: [], width: 3 };
  const legend: LegendItem[] = [{ label: policyLabel({ policy, runs }), swatch: { shape: 'box', color } }];
  if (picture.steps.length > 0) legend.push({ label: 'its moves', swatch: lineSwatch(way) });
  if (picture.optServers.length > 0) legend.push({ label: 'opt', swatch: { shape: 'frame', color: '--ink' } });
  legend.push({ label: hasTasks ? 'can serve the task' : 'request', swatch: { shape: 'ring', color: '--ink' } });

  const isRandom = picture.servers.some(({ numbers }) => numbers.length === 0);
  const lengths = new Set(picture.edges.map(({ length }) => length));
  target.title = `The ${isTree ? 'tree' : 'graph'} after request ${figure(request)}`;
  target.caption(
    lengths.size === 1
      ? `Every edge shown has length ${amount([...lengths][0])}.`
      : 'Edges are labelled with their lengths, and not drawn to scale.',
    !hasTasks &&
      (isRandom
        ? 'A box holds the probability that a server stands there.'
        : 'Servers are numbered in the order of @servers.'),
    meanNote({ policy, runs }),
    points.length < pointCount && `These are the ${points.length} points around the request, of ${figure(pointCount)}.`,
    unseen > 0 && `Servers stand on ${plural(unseen, 'place')} outside the picture.`,
  );
  const levels = new Set(points.map(({ y }) => y)).size;
  let pointAt: (x: number, y: number) => string | undefined = () => undefined;
  target.draw({
    height: isTree
      ? 30 + 2 * SIZE.margin + Math.min(SIZE.tallest, SIZE.level * (levels - 1))
      : SIZE.graph + SIZE.graphPoint * points.length,
    x: { min: 0, max: 1, ticks: [] },
    y: { min: 0, max: 1, ticks: [] },
    legend,
    paint(plot) {
      const pixelOf = projection(plot, picture);
      const painter = plot.inPixels();
      for (const { from, to } of picture.edges) painter.line([pixelOf(points[from]), pixelOf(points[to])], EDGE);
      for (const step of picture.steps) painter.line(step.map(pixelOf), way);
      paintMarkers(painter, picture, { pixelOf, color, hasTasks });
      paintLabels(painter, picture, pixelOf, lengths.size > 1);
      pointAt = (x, y) =>
        points.find((point) => {
          const [left, top] = pixelOf(point);
          return Math.hypot(left - plot.x(x), top - plot.y(y)) <= SIZE.opt;
        })?.name;
    },
    tooltip(x, y): Tooltip | undefined {
      const title = pointAt(x, y);
      return title === undefined ? undefined : { title, rows: [] };
    },
  });
}

type Projection = (spot: Spot) => Point;

/** A tree fills the width. A graph keeps nearly its shape, as large as fits. */
function projection(plot: Painter, { isTree, points }: NetworkPicture): Projection {
  const width = Math.min(plot.x(1) - plot.x(0) - 4 * SIZE.margin, isTree ? SIZE.label * points.length : Infinity);
  const height = plot.y(0) - plot.y(1) - 2 * SIZE.margin;
  const extent = (axis: keyof Spot) => 2 * Math.max(...points.map((point) => Math.abs(point[axis] - 0.5)));
  const alike = Math.min(width / extent('x'), height / extent('y'));
  const [across, down] = isTree ? [width, height] : [Math.min(width / extent('x'), MOST_STRETCH * alike), alike];
  // The axis's empty gutter is on the left, so the middle of the panel is left of the plot's.
  const middle = (plot.x(0) + plot.x(1)) / 2 - SIZE.margin / 2;
  return ({ x, y }) => [middle + (x - 0.5) * across, plot.y(0.5) + (y - 0.5) * down];
}

function paintMarkers(
  painter: Painter,
  { points, servers, optServers }: NetworkPicture,
  { pixelOf, color, hasTasks }: { pixelOf: Projection; color: string; hasTasks: boolean },
): void {
  for (const point of points) {
    painter.ring(pixelOf(point), '--ink', 1.5);
    painter.ring(pixelOf(point), '--ink', 0.5);
    if (point.isRequested) painter.ring(pixelOf(point), '--ink', SIZE.request);
  }
  for (const spot of optServers) painter.frame(around(pixelOf(spot), SIZE.opt), '--ink');
  for (const server of servers) {
    const { numbers, probability } = server;
    const text =
      numbers.length === 0
        ? shortProbability(probability)
        : hasTasks
          ? ''
          : numbers.slice(0, 3).join(',') + (numbers.length > 3 ? '…' : '');
    const box = around(pixelOf(server), Math.max(SIZE.server, painter.widthOf(text) / 2 + 3), SIZE.server);
    const isStrong = probability > 0.75;
    painter.box(box, { color: '--paper' });
    painter.box(box, { color, opacity: isStrong ? 1 : 0.15 + 0.5 * probability });
    painter.text(text, pixelOf(server), { color: isStrong ? '--paper' : '--ink', weight: '600', offset: [0, 0.5] });
  }
}

/** Each label takes the side of its point that is freest. One with no room is left to the tooltip. */
function paintLabels(painter: Painter, picture: NetworkPicture, pixelOf: Projection, withLengths: boolean): void {
  const { points, edges, servers, optServers } = picture;
  const taken = [
    ...points.map((point) => around(pixelOf(point), point.isRequested ? SIZE.request : 3)),
    ...[...servers, ...optServers].map((spot) => around(pixelOf(spot), SIZE.opt)),
  ];
  const along = (from: number, to: number, share: number): Point => {
    const [a, b] = [pixelOf(points[from]), pixelOf(points[to])];
    return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
  };
  const strokes = edges.flatMap(({ from, to }) =>
    Array.from({ length: 24 }, (_, step) => around(along(from, to, step / 24), 1)),
  );
  const put = (text: string, centres: (half: number) => Point[], color: string) => {
    const half = Math.min(painter.widthOf(text), SIZE.label) / 2 + 2;
    const free = centres(half)
      .map((centre) => around(centre, half, 6))
      .filter((box) => !taken.some((other) => overlap(box, other)));
    const box = free.find((candidate) => !strokes.some((stroke) => overlap(candidate, stroke))) ?? free.at(0);
    if (!box) return;
    taken.push(box);
    painter.box(box, { color: '--paper' });
    painter.text(text, [box.x[0] + half, box.y[0] + 6], { color, maxWidth: SIZE.label });
  };
  for (const point of points.toSorted((a, b) => Number(b.isRequested) - Number(a.isRequested))) {
    const [x, y] = pixelOf(point);
    const sides = (half: number) =>
      [6, SIZE.opt + 3, SIZE.request + 3].flatMap((gap): Point[] => [
        [x, y + gap + 6],
        [x, y - gap - 6],
        [x + gap + half, y],
        [x - gap - half, y],
      ]);
    put(point.name, sides, '--ink');
  }
  for (const { from, to, length } of withLengths ? edges : []) {
    put(amount(length), () => [0.5, 0.35, 0.65, 0.25, 0.75].map((share) => along(from, to, share)), '--muted');
  }
}

function around([x, y]: Point, across: number, down = across): Box {
  return { x: [x - across, x + across], y: [y - down, y + down] };
}

function overlap(a: Box, b: Box): boolean {
  return a.x[0] < b.x[1] && b.x[0] < a.x[1] && a.y[0] < b.y[1] && b.y[0] < a.y[1];
}
