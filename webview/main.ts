import 'uplot/dist/uPlot.min.css';
import './styles/base.css';
import './styles/shell.css';
import './styles/content.css';
import './styles/paging.css';
import './styles/theory.css';
import './styles/reading.css';
import { listen, send } from './host';
import { Shell } from './shell/shell';
import { VIEWS } from './views/all-views';

export const shell = new Shell(VIEWS);
document.body.append(...shell.elements);

listen((message) => {
  if (message.type === 'document') shell.panel.showDocument(message.document);
  else if (message.type === 'select') shell.panel.follow(message.request);
  else if (message.type === 'open') shell.panel.open(message.target);
  else if (message.type === 'policiesChanged') shell.panel.policiesChanged();
});
send({ type: 'ready' });
