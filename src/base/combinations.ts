/** The cheapest way to pair each of a few points with one of as many others, by trying every way. */
export function cheapestMatching<Point>(
  from: readonly Point[],
  to: readonly Point[],
  distance: (a: Point, b: Point) => number,
): number {
  if (from.length === 0) return 0;
  const [first, ...rest] = from;
  const pairedWith = (index: number) =>
    distance(first, to[index]) + cheapestMatching(rest, to.toSpliced(index, 1), distance);
  // By the triangle inequality, a point that is on both sides may as well stay.
  return to.includes(first) ? pairedWith(to.indexOf(first)) : Math.min(...to.map((_, index) => pairedWith(index)));
}

/** Every way to take `count` of the items, in their order. With `repeats`, an item may be taken more than once. */
export function choose<Item>(items: readonly Item[], count: number, repeats = false): Item[][] {
  if (count === 0) return [[]];
  return items.flatMap((item, index) =>
    choose(items.slice(repeats ? index : index + 1), count - 1, repeats).map((rest) => [item, ...rest]),
  );
}
