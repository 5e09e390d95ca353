import { textOf, type Table, type TableCell } from '../../src/analysis/tables';
import type { Panel } from '../panel';
import { withSwatch } from '../plot/legend';
import { lineSwatch, policyStyle } from '../plot/styles';
import { changeDetector, h, type Child } from '../ui/dom';
import { alignedOnPoint, Remark, table, type Column } from '../ui/html-table';
import { Section } from '../ui/section';

type Row = Table['rows'][number];

/** The model's table of results: one row a policy, filled in as each finishes. */
export class ResultsTable extends Section {
  private readonly changed = changeDetector();

  constructor(
    private readonly panel: Panel,
    private readonly label: string,
  ) {
    super('Results');
    this.element.classList.add('untitled');
  }

  update(): void {
    const { table: results, phase } = this.panel.document?.snapshot ?? {};
    if (!results || !this.changed(results, this.panel.policies, phase)) return;
    const rows = this.panel.policies.map((policy) => {
      const row = results.rows.find((candidate) => candidate.policy === policy);
      if (row && !row.failure) return row;
      return new Remark(policyName(policy), row?.failure ?? (phase === 'cancelled' ? 'stopped' : 'working…'));
    });
    const columns = results.columns.map(({ title, hint, kind }, index): Column<Row> => {
      const places = Math.max(
        0,
        ...results.rows.map(({ cells }) => textOf(cells[index]).split('.').at(1)?.length ?? 0),
      );
      const cell = ({ policy, cells }: Row) =>
        index === 0
          ? policyName(policy)
          : kind === 'total'
            ? alignedOnPoint(textOf(cells[index]), places)
            : drawn(cells[index]);
      return { title, hint, align: kind === 'text' ? 'left' : undefined, cell };
    });
    this.show(table(this.label, columns, rows));
    this.caption(...results.notes);
  }
}

export function policyName(policy: string): HTMLElement {
  return withSwatch(lineSwatch(policyStyle(policy)), policy);
}

function drawn(cell: TableCell): Child {
  if (typeof cell === 'string') return cell;
  const { text, tone, aside, tooltip } = cell;
  return h('span', { class: `${tone} wraps`, title: tooltip }, text, aside && h('span', { class: 'fraction' }, aside));
}
