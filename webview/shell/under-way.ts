import { Pace } from '../../src/base/time-left';
import { shortId } from '../../src/plots/captions';
import type { Snapshot } from '../../src/worker/snapshot';
import { h } from '../ui/dom';

/** How far the running policies have come, and how long each will still take. */
export class UnderWay {
  readonly element = h('span', { class: 'late under-way' });
  private paces = new Map<string, Pace>();

  update({ phase, underWay = {} }: Snapshot): void {
    const shares = phase === 'comparing' ? Object.entries(underWay).filter(([, done]) => done > 0) : [];
    this.paces = new Map(shares.map(([policy]) => [policy, this.paces.get(policy) ?? new Pace()]));
    this.element.hidden = shares.length === 0;
    this.element.textContent = shares
      .map(([policy, done]) => `${shortId(policy)} ${this.paces.get(policy)?.text(done)}`)
      .join('; ');
  }
}
