// Two policies may differ only in colour, so on paper each line also has a shape of its own.
import type { Point } from '../painter';
import type { Line } from '../spec';
import { element, paperColor, pointsText } from './svg-markup';

/** Regular polygons: a circle, a square, a triangle, a diamond, and a triangle on its tip. Then the same, hollow. */
const SHAPES = [
  { corners: 12, radius: 3, turn: 0 },
  { corners: 4, radius: 3.8, turn: 0.5 },
  { corners: 3, radius: 4.2, turn: 0 },
  { corners: 4, radius: 3.9, turn: 0 },
  { corners: 3, radius: 4.2, turn: 0.5 },
];
const MARKERS_PER_LINE = 6;
/** With more points than this, a marker on each would hide the line. */
const MOST_MARKED_POINTS = 45;

/** Bounds and other guides have none. */
export function hasMarkers({ style, dots = false }: Line): boolean {
  return dots || style.color.startsWith('--series');
}

export function marker(shape: number, [x, y]: Point, color: string): string {
  const { corners, radius, turn } = SHAPES[shape % SHAPES.length];
  const points = Array.from({ length: corners }, (_, corner): Point => {
    const angle = (2 * Math.PI * (corner + turn)) / corners;
    return [x + radius * Math.sin(angle), y - radius * Math.cos(angle)];
  });
  const isHollow = Math.floor(shape / SHAPES.length) % 2 === 1;
  const fill = paperColor(isHollow ? '--paper' : color);
  return element('polygon', { points: pointsText(points), fill, stroke: paperColor(color) });
}

/** A few of a line's pixels, evenly spread. Each line has its own `stagger`, from 0 to 1, so lines that coincide all show. */
export function markedPoints({ dots }: Line, pixels: Point[], stagger: number): Point[] {
  if (pixels.length === 0 || (dots && pixels.length <= MOST_MARKED_POINTS)) return pixels;
  const [left, right] = [pixels[0][0], pixels[pixels.length - 1][0]];
  const places = Array.from({ length: MARKERS_PER_LINE }, (_, index) => (index + stagger) / MARKERS_PER_LINE);
  return [
    ...new Set(places.flatMap((share) => pixels.filter(([x]) => x >= left + share * (right - left)).slice(0, 1))),
  ];
}
