import type { Span } from '../src/analysis/buckets';
import type { Summary } from '../src/analysis/model';
import { succeeded, withOpt, type Outcome } from '../src/analysis/results';
import type { Overrides } from '../src/worker/snapshot';
import { send, vscode } from './host';
import type { PanelDocument, SavedDocument, ViewTarget } from './messages';
import { clamp, fitSpan } from './spans';

/** Survives hiding the panel and reloading the window. */
interface PanelState extends SavedDocument {
  view?: string;
  /** The on-demand views that have been opened. */
  opened: string[];
  /** Absent when the whole trace is in view. */
  zoom?: Span;
  selected: number;
  /** The policy of the views that show one at a time. */
  policy?: string;
  phases: boolean;
  choices: Record<string, object>;
}

/** The state that all views share. Every change of it ends in one call of `onChange`. */
export class Panel {
  document: PanelDocument | undefined;
  private policyEdits = 0;
  private current: PanelState = { opened: [], selected: 1, phases: false, choices: {} };

  constructor(private readonly onChange: () => void) {
    Object.assign(this.current, vscode.getState());
  }

  get state(): Readonly<PanelState> {
    return this.current;
  }

  set(changes: Partial<PanelState>): void {
    this.current = { ...this.current, ...changes };
    vscode.setState(this.current);
    this.onChange();
  }

  /** A view's own saved choices, such as a toggle's position. */
  choices<Choices extends object>(view: string, defaults: Choices): Choices {
    return { ...defaults, ...this.current.choices[view] };
  }

  choose(view: string, changes: object): void {
    this.set({ choices: { ...this.current.choices, [view]: { ...this.current.choices[view], ...changes } } });
  }

  open({ view, choices = {} }: ViewTarget): void {
    this.current = { ...this.current, view, opened: [...new Set([...this.current.opened, view])] };
    this.choose(view, choices);
  }

  showDocument(document: PanelDocument): void {
    this.document = document;
    this.set({ uri: document.uri, overrides: document.overrides });
  }

  policiesChanged(): void {
    this.policyEdits++;
    this.onChange();
  }

  /** Changes whenever earlier answers no longer hold. */
  get revision(): number {
    return this.document?.snapshot.revision ?? this.policyEdits;
  }

  /** Overrides the trace's directives; `undefined` gives a choice back to them. */
  override(changes: Overrides): void {
    const names = Object.keys(changes) as (keyof Overrides)[];
    send({ type: 'override', set: changes, clear: names.filter((name) => changes[name] === undefined) });
  }

  get summary(): Summary {
    const summary = this.document?.snapshot.summary;
    if (!summary) throw new Error('The trace has not been read.');
    return summary;
  }

  /** The policies that have a result so far, OPT first. */
  get finished(): string[] {
    return this.policies.filter((id) => this.statusOf(id) === 'finished');
  }

  outcomeOf(policy: string): Outcome | undefined {
    return this.document?.snapshot.outcomes.find((known) => known.policy === policy);
  }

  statusOf(policy: string): 'running' | 'finished' | 'failed' {
    const outcome = this.outcomeOf(policy);
    return !outcome ? 'running' : succeeded(outcome) ? 'finished' : 'failed';
  }

  /** Whether these have run or been refused. A view that asked sooner would run them a second time. */
  areSettled(...policies: string[]): boolean {
    return policies.every((id) => !this.policies.includes(id) || this.statusOf(id) !== 'running');
  }

  /** The chosen policies after OPT, which every view needs as its yardstick. They are in the order of the results. */
  get policies(): string[] {
    const { overrides, snapshot } = this.document ?? {};
    const ranking = overrides?.table?.ranked ? (snapshot?.table?.rows ?? []) : [];
    return withOpt([...ranking.map(({ policy }) => policy), ...this.summary.policies]);
  }

  /** Runs one more policy beside the chosen ones. */
  addPolicy(policy: string): void {
    this.override({ policies: [...(this.document?.overrides.policies ?? this.summary.policies), policy] });
  }

  get range(): Span {
    const { requests } = this.summary;
    return fitSpan(this.current.zoom ?? { from: 1, to: requests }, requests);
  }

  zoom(span: Span | undefined): void {
    const { requests } = this.summary;
    const zoom = span && fitSpan(span, requests);
    this.set({ zoom: zoom && zoom.to - zoom.from + 1 < requests ? zoom : undefined });
  }

  get selected(): number {
    return clamp(this.current.selected, 1, this.summary.requests);
  }

  /** Selects a request here and in the editor. */
  select(request: number): void {
    const selected = clamp(Math.round(request), 1, this.lastRequest);
    this.follow(selected);
    send({ type: 'reveal', request: selected });
  }

  /** Moves the marker, and the plots with it if it would leave them. */
  follow(selected: number): void {
    const { zoom } = this.current;
    if (!zoom || (selected >= zoom.from && selected <= zoom.to)) return this.set({ selected });
    const from = selected - Math.floor((zoom.to - zoom.from) / 2);
    const span = { from, to: from + zoom.to - zoom.from };
    this.set({ selected, zoom: fitSpan(span, this.lastRequest) });
  }

  /** Unknown while the trace is being read. */
  private get lastRequest(): number {
    return this.document?.snapshot.summary?.requests ?? Infinity;
  }
}
