import { fromBase64 } from '../src/base/byte-strings';
import { plural } from '../src/base/figures';
import type { ReportData } from '../src/report/report-data';
import { PANEL_CHOICES, type ToHost } from '../webview/messages';
import { h } from '../webview/ui/dom';
import { toast } from './dialogs';
import { download, type Masthead } from './page-host';
import type { PageSession } from './page-session';

/** Says what the file holds, for whoever may pass it on. */
export class ReportMasthead implements Masthead {
  readonly element: HTMLElement;

  constructor(
    private readonly session: PageSession,
    private readonly report: ReportData,
  ) {
    const { name, trace, choices, hasKeys, leftOut } = report;
    const keys = hasKeys
      ? 'This file contains the whole trace, with its keys.'
      : 'This file contains the whole trace, with its keys replaced by numbers.';
    const policies =
      leftOut > 0 && ` It leaves out ${plural(leftOut, 'policy file')}, since it runs no code of its author’s.`;
    this.element = h(
      'section',
      { class: 'masthead', 'aria-label': 'About this report' },
      h('b', { class: 'brand' }, 'Paging Lab report'),
      h('p', { class: 'muted' }, keys, policies),
    );
    document.title = `${name} – Paging Lab`;
    document.body.dataset.holds = 'report';
    session.open(name, { stored: fromBase64(trace) }, choices);
  }

  receive(message: ToHost): boolean {
    const action = message.type === 'act' && message.action;
    if (message.type === 'openTrace') {
      download('found.trace', [message.text]);
      toast('A report shows one trace, so this one was saved as found.trace.');
    } else if (action === 'resetChoices') {
      const own = PANEL_CHOICES.map((name) => [name, this.report.choices[name]] as const);
      this.session.override(Object.fromEntries(own));
    } else if (action === 'showError') toast('A report holds the requests, but not their text.', 'problem');
    else return false;
    return true;
  }
}
