import { isUsersOwn } from '../../src/plots/captions';
import type { Panel } from '../panel';
import { dropdown } from './toolkit';

/** In a larger cache, the EQUITABLE policies' probabilities take seconds for each request. */
export const LARGEST_QUICK_K = 2000;

/** Picks one of the compared policies. The choice carries over from view to view. */
export class PolicyPicker {
  private readonly list = dropdown('Policy', (policy) => this.panel.set({ policy }));
  readonly element = this.list.element;

  /** @param preferred What the view shows until the user has chosen, best first. A policy of their own goes before those. */
  constructor(
    private readonly panel: Panel,
    private readonly preferred: string[] = [],
  ) {}

  /** Shows the options, and returns the chosen one. */
  update(policies = this.panel.policies): string {
    const options = policies.filter((id) => this.panel.statusOf(id) !== 'failed');
    const isQuick = (id: string) => this.panel.summary.k <= LARGEST_QUICK_K || !id.startsWith('equitable');
    const own = options.find(isUsersOwn);
    const wishes = [
      this.panel.state.policy,
      own,
      ...this.preferred.filter(isQuick),
      options.find((id) => id !== 'opt'),
    ];
    const value = wishes.find((id) => id !== undefined && options.includes(id)) ?? 'opt';
    this.list.set({ options: options.length ? options : [value], value });
    return value;
  }
}

export const RANDOMIZED_FIRST = [
  'equitable',
  'equitable2',
  'equitable-bounded',
  'partition',
  'knowledge',
  'mark',
  'random',
];
