import { query } from '../host';
import type { PanelDocument } from '../messages';
import type { Panel } from '../panel';
import { selectField, type Choice } from '../ui/select';
import { textField } from '../ui/toolkit';

/** Where predictions come from. It shows while a chosen policy reads them. */
export class PredictorControls {
  private readonly list = selectField('Predictor', (predictor) => this.panel.override({ predictor }));
  private readonly noise = textField({ label: 'Noise σ', size: 4, onCommit: (text) => this.setNoise(text) });
  readonly elements = [this.list.element, this.noise.element];
  /** Asked for when first needed. */
  private choices: Choice[] | undefined;

  constructor(private readonly panel: Panel) {
    this.elements.forEach((element) => (element.hidden = true));
  }

  update({ snapshot: { summary }, overrides }: PanelDocument): void {
    const [name, noise = ''] = (summary ?? overrides).predictor?.split(':') ?? [];
    if (name && !this.choices) void this.loadChoices();
    const { choices = [] } = this;
    this.list.element.hidden = !name;
    this.list.set({ choices, value: choices.find(({ label }) => label === name)?.value ?? '' });
    this.noise.element.hidden = !noise;
    this.noise.set(noise);
  }

  /** An edit may interrupt this, and the next update then asks again. */
  private async loadChoices(): Promise<void> {
    this.choices = [];
    const words = await query('predictors', undefined).catch(() => undefined);
    this.choices = words?.map(({ word, description }) => ({
      value: word,
      label: word.split(':')[0],
      hint: description,
    }));
    if (words) this.panel.set({});
  }

  private setNoise(text: string): string | void {
    if (!/^\d*\.?\d+$/.test(text)) return 'Enter a number, 0 or more.';
    this.panel.override({ predictor: `noisy:${Number(text)}` });
  }
}
