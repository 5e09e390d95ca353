import { plural } from '../../src/base/figures';
import type { Snapshot } from '../../src/worker/snapshot';
import { act } from '../host';
import { PANEL_CHOICES, READING_VIEW, type PanelDocument } from '../messages';
import type { Panel } from '../panel';
import { parseCount } from '../../src/plots/captions';
import { changeDetector, fill, h, link, styled } from '../ui/dom';
import { iconButton, textField } from '../ui/toolkit';
import { PredictorControls } from './predictor-controls';
import { SizeControls } from './size-controls';
import { UnderWay } from './under-way';

/** What was read, and the choices that every view depends on. */
export class Header {
  readonly element: HTMLElement;
  private readonly name = h('h1');
  private readonly facts = h('p', { class: 'facts' });
  private readonly underWay = new UnderWay();
  private readonly factsChanged = changeDetector();
  private readonly size: SizeControls;
  private readonly predictor: PredictorControls;
  private readonly warmup = textField({ label: 'Warm-up', size: 6, onCommit: (text) => this.setWarmup(text) });
  private readonly seed = textField({
    label: 'Seed',
    size: 4,
    onCommit: (seed) => this.panel.override({ seed: seed || undefined }),
  });
  private readonly policies = h('button', { class: 'policies', type: 'button', 'aria-haspopup': 'listbox' });
  private readonly reset = iconButton('reset', 'Use the trace’s own choices', () => act('resetChoices'));
  private readonly progress = h('div', { class: 'progress', role: 'progressbar', 'aria-label': 'Analysis' });

  constructor(
    private readonly panel: Panel,
    exportButton: HTMLElement,
  ) {
    this.size = new SizeControls(panel);
    this.predictor = new PredictorControls(panel);
    this.policies.addEventListener('click', () => act('choosePolicies'));
    const policies = h('label', { class: 'field wide' }, h('span', {}, 'Policies'), this.policies);
    this.element = h(
      'header',
      { hidden: true },
      h('div', { class: 'title' }, h('div', {}, this.name, this.facts), exportButton),
      h(
        'div',
        { class: 'choices' },
        ...this.size.elements,
        policies,
        ...this.predictor.elements,
        this.seed.element,
        this.warmup.element,
        this.reset,
      ),
      this.progress,
    );
  }

  update(): void {
    const { document } = this.panel;
    this.element.hidden = !document;
    if (!document) return;
    const { snapshot, overrides } = document;
    const { summary, phase } = snapshot;
    this.name.textContent = this.name.title = document.name;
    this.progress.hidden = phase !== 'reading' && phase !== 'comparing';
    this.progress.ariaValueNow = String(Math.round(snapshot.progress * 100));
    styled(this.progress, { '--done': `${snapshot.progress * 100}%` });
    this.underWay.update(snapshot);
    this.reset.disabled = PANEL_CHOICES.every((name) => overrides[name] === undefined);
    this.facts.classList.toggle('outdated', phase === 'reading');
    if (summary || phase !== 'reading') this.showChoices(document);
  }

  private showChoices(document: PanelDocument): void {
    const {
      snapshot: { summary, phase },
      overrides,
    } = document;
    const { seed, warmup, policies } = { ...overrides, ...summary };
    this.size.update(document);
    this.predictor.update(document);
    this.seed.set(seed ?? '');
    this.warmup.set(String(warmup ?? ''));
    this.policies.textContent = policies?.join(', ') ?? 'Choose…';
    this.policies.title = `Choose policies (${policies?.join(', ') ?? 'none yet'})`;
    for (const name of ['seed', 'warmup'] as const) {
      const { element } = this[name];
      element.hidden = summary ? !summary.controls.includes(name) : element.hidden && overrides.k === undefined;
    }
    if (!this.factsChanged(summary, phase === 'comparing')) return;
    const stop =
      phase === 'comparing' &&
      h(
        'span',
        { class: 'late' },
        link('Stop', 'Stop the analysis', () => act('cancel')),
      );
    const readAs = link(summary?.format ?? 'How it is read', 'See and change how this file is read', () =>
      this.panel.open({ view: READING_VIEW }),
    );
    fill(this.facts, ...(summary ? factsOf(summary, readAs) : [h('span', {}, readAs)]), stop, this.underWay.element);
  }

  private setWarmup(text: string): string | void {
    const warmup = parseCount(text);
    if (text !== '' && warmup === undefined) return 'Enter a whole number, 0 or more.';
    this.panel.override({ warmup });
  }
}

function factsOf(summary: NonNullable<Snapshot['summary']>, readAs: HTMLElement): HTMLElement[] {
  const { requests, distinct, skippedLines } = summary;
  return [
    h('span', {}, plural(requests, 'request')),
    h('span', {}, summary.setting ?? plural(distinct, summary.capacity ? 'object' : 'page')),
    h('span', {}, 'read as ', readAs),
    ...(skippedLines ? [h('span', { class: 'warning' }, `${plural(skippedLines, 'line')} skipped`)] : []),
  ];
}
