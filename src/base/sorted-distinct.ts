/** Each number once, smallest first. */
export function sortedDistinct(numbers: Iterable<number>): number[] {
  return [...new Set(numbers)].sort((a, b) => a - b);
}
