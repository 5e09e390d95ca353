import { parseCacheSize } from '../../src/analysis/cache-sizes';
import { byteSize, parseCapacity } from '../../src/analysis/capacities';
import type { Choices } from '../../src/analysis/results';
import type { PanelDocument } from '../messages';
import type { Panel } from '../panel';
import { parseCount } from '../../src/plots/captions';
import { selectField, type Choice } from '../ui/select';
import { textField } from '../ui/toolkit';

type SizeChange = Choices['sizeChange'];

const UNITS: Choice[] = [
  { value: 'k', label: 'pages', hint: 'Every object takes one slot.' },
  { value: 'capacity', label: 'bytes', hint: 'Every object takes its size.' },
];
const SIZE_CHANGES: (Choice & { value: SizeChange })[] = [
  { value: 'miss', label: 'misses', hint: 'An object at a new size is a new version, which is not cached.' },
  { value: 'first', label: 'is ignored', hint: 'Each object keeps its first size.' },
];
/** A share suits any trace, in either unit. */
const FIRST_SIZE = '10%';

/** The size of the cache, in pages or in bytes. An empty field gives the choice back to the trace. */
export class SizeControls {
  private readonly k = textField({ label: 'Cache size k', size: 6, onCommit: (text) => this.setK(text) });
  private readonly capacity = textField({ label: 'Capacity', size: 9, onCommit: (text) => this.setCapacity(text) });
  private readonly unit = selectField('Counted in', (unit) => this.panel.override({ [unit]: FIRST_SIZE }));
  private readonly sizeChange = selectField('A new size', (rule) =>
    this.panel.override({ sizeChange: rule as SizeChange }),
  );
  readonly elements = [this.k, this.capacity, this.unit, this.sizeChange].map(({ element }) => element);

  constructor(private readonly panel: Panel) {
    this.elements.slice(1).forEach((element) => (element.hidden = true));
  }

  /** A trace that was refused has no summary. The controls then stay, so that a wrong choice can be mended. */
  update({ snapshot: { summary }, overrides }: PanelDocument): void {
    const capacity = summary ? summary.capacity && byteSize(summary.capacity) : overrides.capacity;
    this.k.set(String(summary?.k ?? overrides.k ?? ''));
    this.capacity.set(String(capacity ?? ''));
    this.unit.set({ choices: UNITS, value: capacity ? 'capacity' : 'k' });
    if (capacity) [this.k.element.hidden, this.capacity.element.hidden] = [true, false];
    else if (overrides.k !== undefined) [this.k.element.hidden, this.capacity.element.hidden] = [false, true];
    if (!summary) return;
    this.k.element.hidden = !summary.controls.includes('k');
    this.capacity.element.hidden = !capacity;
    this.unit.element.hidden = !summary.hasSizes;
    this.sizeChange.element.hidden = !summary.sizeChange;
    this.sizeChange.set({ choices: SIZE_CHANGES, value: summary.sizeChange ?? 'miss' });
  }

  private setK(text: string): string | void {
    const { distinct = 1, hasSizes } = this.panel.document?.snapshot.summary ?? {};
    if (hasSizes && /b$/i.test(text)) return this.setCapacity(text);
    try {
      const pages = text === '' ? undefined : parseCacheSize(String(parseCount(text) ?? text), distinct);
      // A share stays one, so that it follows the trace through edits.
      this.panel.override({ k: text.endsWith('%') ? `${parseFloat(text)}%` : pages });
    } catch {
      return 'Enter a whole number, 1 or more, or a share such as 10%.';
    }
  }

  private setCapacity(text: string): string | void {
    const capacity = text === '' ? undefined : (parseCount(text) ?? text);
    try {
      if (capacity !== undefined) parseCapacity(capacity, 1);
      this.panel.override({ capacity });
    } catch {
      return 'Enter bytes, such as 4096 or 64MiB, or a share such as 10%.';
    }
  }
}
