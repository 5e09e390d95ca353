import { PREDICTORS } from '../../src/paging/predictions/predictors';
import type { PanelDocument } from '../messages';
import type { Panel } from '../panel';
import { selectField } from '../ui/select';
import { textField } from '../ui/toolkit';

const CHOICES = PREDICTORS.map(({ id, description }) => ({ value: id, label: id.split(':')[0], hint: description }));

/** Where predictions come from. It shows while a chosen policy reads them. */
export class PredictorControls {
  private readonly list = selectField('Predictor', (predictor) => this.panel.override({ predictor }));
  private readonly noise = textField({ label: 'Noise σ', size: 4, onCommit: (text) => this.setNoise(text) });
  readonly elements = [this.list.element, this.noise.element];

  constructor(private readonly panel: Panel) {}

  update({ snapshot: { summary }, overrides }: PanelDocument): void {
    const [name, noise = ''] = (summary ?? overrides).predictor?.split(':') ?? [];
    this.list.element.hidden = !name;
    this.list.set({ choices: CHOICES, value: CHOICES.find(({ label }) => label === name)?.value ?? '' });
    this.noise.element.hidden = !noise;
    this.noise.set(noise);
  }

  private setNoise(text: string): string | void {
    if (!/^\d*\.?\d+$/.test(text)) return 'Enter a number, 0 or more.';
    this.panel.override({ predictor: `noisy:${Number(text)}` });
  }
}
