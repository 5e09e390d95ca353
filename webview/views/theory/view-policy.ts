import type { Panel } from '../../panel';
import { dropdown } from '../../ui/toolkit';

/** Picks among the policies that one view can show, whether or not the trace compares them. */
export class ViewPolicy {
  private readonly list = dropdown('Policy', (policy) => this.panel.choose(this.view, { policy }));
  readonly element = this.list.element;

  /** @param usual The options, unless the trace's model has its own. */
  constructor(
    private readonly panel: Panel,
    private readonly view: string,
    private readonly usual: string[] = [],
  ) {}

  /** Shows the options, and returns the chosen one. */
  update(): string {
    const { policies, policiesByView } = this.panel.summary;
    const options = policiesByView?.[this.view] ?? this.usual;
    const { policy } = this.panel.choices(this.view, { policy: '' });
    const value = [policy, ...policies].find((id) => options.includes(id)) ?? options[0];
    this.list.set({ options, value });
    return value;
  }
}
