import { succeeded, type RatioFigure } from '../../../src/analysis/results';
import { parseTargetRatio, targetTable, type Targets } from '../../../src/analysis/targets';
import type { Panel } from '../../panel';
import { Remote } from '../../remote';
import { Section } from '../../ui/section';
import type { Export } from '../../view';
import { policyTable } from '../model-table';
import { checkedField, form, jsonExport, onQuestion } from '../view-parts';

const CHOICES = 'target';
const TITLE = 'Smallest cache';

/** "How large a cache do I need?" */
export class TargetSection {
  private readonly field = checkedField('Target miss ratio', 6, (text) => {
    if (text) parseTargetRatio(text);
    this.panel.choose(CHOICES, { text });
  });
  private readonly section = new Section(TITLE, form(this.field.element));
  readonly element = this.section.element;
  private readonly remote: Remote<'target'>;
  private shown: Targets | undefined;

  constructor(private readonly panel: Panel) {
    this.element.classList.add('target');
    this.remote = new Remote(panel, 'target', {
      sections: [this.section, onQuestion(() => (this.shown = undefined))],
      show: (targets) => this.show(targets),
    });
  }

  get ratio(): number | undefined {
    return this.text ? parseTargetRatio(this.text) : undefined;
  }

  update(figure: RatioFigure): void {
    const { ratio, panel, section } = this;
    this.field.set(this.text);
    if (ratio !== undefined) {
      if (panel.areSettled('opt')) this.remote.want({ ratio, figure, policies: this.policies() });
      else this.remote.wait();
      return;
    }
    this.remote.drop();
    this.shown = undefined;
    section.ready();
    section.show();
    section.caption('Enter a target, such as 5%, to get the smallest cache at which each policy reaches it.');
  }

  exports(): Export[] {
    return jsonExport('Smallest caches', 'targets.json', this.shown);
  }

  private get text(): string {
    return this.panel.choices(CHOICES, { text: '' }).text;
  }

  /** A search over OPT's bounds would hold up all the others. */
  private policies(): string[] {
    const opt = this.panel.outcomeOf('opt');
    const isOptExact = opt && succeeded(opt) && opt.method === 'exact';
    return [...(isOptExact ? ['opt'] : []), ...this.panel.summary.policies.filter((id) => id !== 'opt')];
  }

  private show(targets: Targets): void {
    const table = targetTable((this.shown = targets));
    this.section.show(policyTable(TITLE, table));
    this.section.caption(`${table.heading?.[0]}.`, ...table.notes);
  }
}
