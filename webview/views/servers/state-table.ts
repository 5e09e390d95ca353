import { succeeded } from '../../../src/analysis/results';
import type { ServerPolicyState, ServerState } from '../../../src/analysis/servers/server-results';
import { describeMove, describePlaces } from '../../../src/analysis/servers/server-words';
import { amount, capped, figure } from '../../../src/base/figures';
import type { Panel } from '../../panel';
import { Remote } from '../../remote';
import { h } from '../../ui/dom';
import { table, type Column } from '../../ui/html-table';
import { Section } from '../../ui/section';
import { policyName } from '../results-table';

const MOST = { configurations: 4, taskCosts: 12 };

/** What every policy did at the selected request. */
export class StateTable extends Section {
  private readonly remote: Remote<'serverState'>;

  constructor(private readonly panel: Panel) {
    super('The selected request');
    this.element.classList.add('server-state');
    this.remote = new Remote(panel, 'serverState', { sections: [this], show: (state) => this.showState(state) });
  }

  update(): void {
    const policies = this.panel.finished;
    this.element.hidden = policies.length === 0;
    if (policies.length > 0) this.remote.want({ request: this.panel.selected, policies });
  }

  private showState({ request, requested, taskCosts, policies }: ServerState): void {
    this.title = `Request ${figure(request)}: ${taskCosts ? 'task' : 'point'} ${requested}`;
    const columns: Column<ServerPolicyState>[] = [
      { title: 'Policy', align: 'left', cell: ({ policy }) => policyName(policy) },
      { title: 'Paid', cell: ({ cost }) => h('b', {}, amount(cost ?? 0, 3)) },
      { title: 'Total', cell: ({ total, method }) => `${amount(total, 3)}${method === 'sampled' ? ' (sampled)' : ''}` },
      {
        title: taskCosts ? 'State afterwards' : 'Servers afterwards',
        align: 'left',
        cell: (state) => lines(capped(describePlaces(state), MOST.configurations)),
      },
      { title: 'Moves', align: 'left', cell: ({ moves = [] }) => lines(moves.map(describeMove), 'muted') },
    ];
    this.show(table('What each policy did', columns, policies.filter(succeeded)));
    const costs = taskCosts?.map(({ state, cost }) => `${amount(cost)} at ${state}`);
    this.caption(costs && `This task costs ${capped(costs, MOST.taskCosts).join(', ')}.`);
  }
}

function lines(texts: string[], style?: string): HTMLElement {
  return h('div', { class: style }, ...texts.map((text) => h('div', {}, text)));
}
