// The size of a cache as one typed answer: k pages, or a capacity in bytes.
import { parseCacheSize } from '../analysis/cache-sizes';
import { byteSize, parseBytes, parseCapacity } from '../analysis/capacities';
import type { Summary } from '../analysis/model';
import type { Choices } from '../analysis/results';
import { InputError } from '../base/diagnostic';

/** Absent while the trace has errors. */
type Known = (Pick<Summary, 'k' | 'capacity' | 'distinct'> & { hasSizes: boolean }) | undefined;

export function hasCacheSize({ controls, capacity }: Summary): boolean {
  return controls.includes('k') || capacity !== undefined;
}

export function sizeQuestion(known: Known): { prompt: string; value: string } {
  const share = known?.capacity === undefined ? 'the distinct ones' : 'their bytes';
  const pages = `a number of pages, such as 8 or 1e6, or a share of ${share}, such as 10%`;
  const prompt = known?.hasSizes ? `A capacity, such as 64 MiB, or ${pages}.` : `The cache size k: ${pages}.`;
  if (known?.capacity === undefined) return { prompt, value: String(known?.k ?? '') };
  const rounded = byteSize(known.capacity);
  return { prompt, value: parseBytes(rounded) === known.capacity ? rounded : `${known.capacity} B` };
}

/** A unit means bytes, and a plain number pages. A share is of whichever the cache holds now. */
export function parseSizeChoice(text: string, known: Known): Pick<Choices, 'k' | 'capacity'> {
  const ungrouped = text.trim().replace(/(?<=\d)[,_ ](?=\d{3}(?!\d))/g, '');
  // A share stays one, and so keeps up with the trace.
  const share = text.includes('%') ? (`${parseFloat(ungrouped)}%` as const) : undefined;
  const isBytes = share ? known?.capacity !== undefined : /\d\s*([kmgtp]i?b?|b)$/i.test(ungrouped);
  if (!isBytes) {
    const pages = parseCacheSize(ungrouped, known?.distinct ?? 1);
    return { k: share ?? pages };
  }
  if (known && !known.hasSizes)
    throw new InputError('This trace has no sizes, so its cache counts pages; give their number');
  parseCapacity(ungrouped, 1);
  return { capacity: share ?? ungrouped.replace(/\s/g, '') };
}
