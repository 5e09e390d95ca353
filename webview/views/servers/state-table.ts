import { succeeded } from '../../../src/analysis/results';
import type { ServerPolicyState, ServerState, WorkValue } from '../../../src/analysis/servers/server-results';
import { describeMove, describePlaces } from '../../../src/analysis/servers/server-words';
import { amount, capped, figure } from '../../../src/base/figures';
import type { Panel } from '../../panel';
import { Remote } from '../../remote';
import { h, styled } from '../../ui/dom';
import { table, type Column } from '../../ui/html-table';
import { Section } from '../../ui/section';
import { policyName } from '../model-table';

const MOST = { configurations: 4, taskCosts: 12, workValues: 20 };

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

  private showState({ request, requested, taskCosts, workFunction, policies }: ServerState): void {
    this.title = `Request ${figure(request)}: ${taskCosts ? 'task' : 'point'} ${requested}`;
    const columns: Column<ServerPolicyState>[] = [
      { title: 'Policy', align: 'left', cell: ({ policy }) => policyName(policy) },
      { title: 'Paid', cell: ({ cost, method }) => h('b', {}, method === 'sampled' && '≈ ', amount(cost ?? 0, 3)) },
      { title: 'Total', cell: ({ total, method }) => `${amount(total, 3)}${method === 'sampled' ? ' (sampled)' : ''}` },
      {
        title: taskCosts ? 'State afterwards' : 'Servers afterwards',
        align: 'left',
        cell: (state) => lines(capped(describePlaces(state), MOST.configurations)),
      },
      { title: 'Moves', align: 'left', cell: ({ moves = [] }) => lines(moves.map(describeMove), 'muted') },
    ];
    this.show(
      table('What each policy did', columns, policies.filter(succeeded)),
      workFunction && workValues(workFunction),
    );
    const costs = taskCosts?.map(({ state, cost }) => `${amount(cost)} at ${state}`);
    this.caption(
      costs && `This task costs ${capped(costs, MOST.taskCosts).join(', ')}.`,
      workFunction &&
        'The work function is the least cost of serving the requests so far and ending with the servers at those points.',
    );
  }
}

/** The least values, where OPT may stand now, are shaded. */
function workValues(values: WorkValue[]): HTMLElement {
  const chips = values.slice(0, MOST.workValues).map(({ servers, value }) =>
    styled(h('span', { class: 'chip' }, h('span', {}, servers.join(', ')), h('b', {}, amount(value))), {
      '--probability': value === values[0].value ? '1' : '0',
    }),
  );
  const more =
    values.length > chips.length && h('span', { class: 'muted' }, `+${figure(values.length - chips.length)} more`);
  return h(
    'div',
    { class: 'work-function' },
    h('div', { class: 'layer-name' }, 'Work function, least first'),
    h('div', { class: 'chips' }, ...chips, more),
  );
}

function lines(texts: string[], style?: string): HTMLElement {
  return h('div', { class: style }, ...texts.map((text) => h('div', {}, text)));
}
