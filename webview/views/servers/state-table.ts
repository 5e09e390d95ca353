import { succeeded } from '../../../src/analysis/results';
import type { ServerPolicyState, ServerState } from '../../../src/analysis/servers/server-results';
import { describeMove } from '../../../src/analysis/servers/server-words';
import type { Panel } from '../../panel';
import { Remote } from '../../remote';
import { h } from '../../ui/dom';
import { figure, probability } from '../../ui/captions';
import { Section } from '../../ui/section';
import { table, type Column } from '../../ui/html-table';
import { costText, policyName, resultsOf } from './server-results-table';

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
    const policies = resultsOf(this.panel).map(({ policy }) => policy);
    this.element.hidden = policies.length === 0;
    if (policies.length > 0) this.remote.want({ request: this.panel.selected, policies });
  }

  private showState({ request, requested, taskCosts, policies }: ServerState): void {
    this.title = `Request ${figure(request)}: ${taskCosts ? 'task' : 'point'} ${requested}`;
    const columns: Column<ServerPolicyState>[] = [
      { title: 'Policy', align: 'left', cell: ({ policy }) => policyName(policy) },
      { title: 'Paid', cell: ({ cost }) => h('b', {}, costText(cost ?? 0, 3)) },
      { title: 'Total', cell: ({ total }) => costText(total, 3) },
      { title: taskCosts ? 'State afterwards' : 'Servers afterwards', align: 'left', cell: standing },
      { title: 'Moves', align: 'left', cell: ({ moves = [] }) => lines(moves.map(describeMove), 'muted') },
    ];
    this.show(table('What each policy did', columns, policies.filter(succeeded)));
    const costs = taskCosts?.map(({ state, cost }) => `${costText(cost)} at ${state}`);
    this.caption(costs && `This task costs ${capped(costs, MOST.taskCosts).join(', ')}.`);
  }
}

function standing({ configurations }: ServerPolicyState): HTMLElement {
  const texts = configurations.map((configuration) => {
    const places = configuration.servers.join(', ');
    return configurations.length > 1 ? `${places} (${probability(configuration.probability)})` : places;
  });
  return lines(capped(texts, MOST.configurations));
}

function lines(texts: string[], style?: string): HTMLElement {
  return h('div', { class: style }, ...texts.map((text) => h('div', {}, text)));
}

function capped(texts: string[], most: number): string[] {
  return texts.length > most ? [...texts.slice(0, most), `… ${figure(texts.length - most)} more`] : texts;
}
