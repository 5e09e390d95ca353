import { browserThreads, BROWSER_WORKER } from '../src/worker/browser-threads';
import { LiveAnalysis, type Feed } from '../src/worker/live-analysis';
import { PanelLink } from '../src/worker/panel-link';
import type { Source } from '../src/worker/protocol';
import { changedChoices, withChanges, type Overrides } from '../src/worker/snapshot';
import { WORKER_SCRIPT } from './embedded';
import { tellPanel } from './panel-wire';

const NO_POLICY_FILES = 'this page runs no policy files; use the editor or the command line';

/** The page's one trace, with the choices made for it. */
export class PageSession {
  name = '';
  overrides: Overrides = {};
  /** Called after every change of the trace, its choices or its results. */
  onChange = () => {};
  readonly analysis: LiveAnalysis;
  readonly link = new PanelLink({
    post: tellPanel,
    query: (name, params, options) => this.analysis.query(name, params, options),
    document: () => ({ uri: '', name: this.name, snapshot: this.analysis.snapshot, overrides: this.overrides }),
    override: (changes) => this.override(changes),
  });
  private source: Source = { text: [] };

  constructor() {
    const threads = browserThreads((file) => Promise.resolve(file === BROWSER_WORKER ? WORKER_SCRIPT : undefined));
    const feed: Feed = {
      source: () => Promise.resolve(this.source),
      overrides: () => this.overrides,
      defaults: () => ({}),
      policyFiles: (paths) => Promise.resolve(paths.map((id) => ({ id, refusal: NO_POLICY_FILES }))),
    };
    this.analysis = new LiveAnalysis(threads, feed, () => {
      this.link.documentChanged();
      this.onChange();
    });
  }

  open(name: string, source: Source, overrides: Overrides = {}): void {
    [this.name, this.overrides] = [name, withChanges({}, overrides)];
    this.edit(source);
    this.analysis.showResults(true);
  }

  edit(source: Source, pauseMilliseconds = 0): void {
    this.source = source;
    this.analysis.refresh('source', pauseMilliseconds);
  }

  override(changes: Overrides): void {
    const before = this.overrides;
    this.overrides = withChanges(before, changes);
    this.analysis.reconsider(changedChoices(before, this.overrides));
  }
}
