// The order of the first four imports matters: each of the first three prepares the document for the panel.
import { REPORT } from './embedded';
import './system-theme';
import { onPanelMessage } from './panel-wire';
import { shell } from '../webview/main';
import { toast } from './dialogs';
import { moreViews } from './more-views';
import { serve } from './page-host';
import { PageSession } from './page-session';
import { Playground } from './playground';
import { ReportMasthead } from './report-masthead';
import './theme.css';
import './page.css';

const session = new PageSession();
const masthead = REPORT ? new ReportMasthead(session, REPORT) : new Playground(session, shell.panel);
document.body.prepend(masthead.element);
shell.tabs.trail(moreViews(shell.panel));
onPanelMessage((message) => {
  if (!masthead.receive(message)) serve(message, session).catch((error: Error) => toast(error.message, 'problem'));
});
