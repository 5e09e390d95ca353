import * as vscode from 'vscode';
import type { Choices, Method } from '../analysis/results';
import { isPolicyFile } from '../own/own-policy';
import type { CallOptions } from '../worker/lane';
import { LiveAnalysis } from '../worker/live-analysis';
import { Cancelled } from '../worker/protocol';
import type { QueryName, QueryParams, QueryResult } from '../worker/queries';
import { changedChoices, withChanges, type Overrides, type Snapshot } from '../worker/snapshot';
import { TextParts } from '../worker/text-parts';
import type { ThreadHost } from '../worker/thread-host';
import { Cursor } from './cursor';
import { editorsOf, fileNameOf, isSameUri, randomId } from './editor';
import { movedUri } from './moves';
import { hasTab } from './open-tabs';
import type { Consent } from './policies/consent';
import { baseOf, pathTo, policyUri } from './policies/policy-paths';
import { UsedPolicies } from './policies/used-policies';
import type { Memory } from './remembered';
import { documentAt, fileAt, isFaithful, linesOf, watchFile } from './source';

const TYPING_PAUSE_MILLISECONDS = 10;
const LINES_PER_MILLISECOND_OF_PAUSE = 4000;
/** A trace that nobody has looked at for this long gives its threads back. */
const SLEEP_MILLISECONDS = 30_000;

interface Surroundings {
  threads: ThreadHost;
  consent: Consent;
  /** What it was before the window was reloaded. */
  memory: Memory | undefined;
  isTrace(document: vscode.TextDocument): boolean;
  onHoldsChanged(): void;
}

/** One trace as the editor knows it: a document or a file, the choices made for it, and its live analysis. */
export class Session {
  /** Tells it from other documents that have had, or will have, its name. */
  readonly id: string;
  /** The user has run it or given it another command, and so has said that it is a trace. */
  wasAskedFor: boolean;
  /** The user has since changed its language from ours to another, and so has said that it is not. */
  wasDisowned = false;
  readonly cursor = new Cursor(this);
  readonly policies: UsedPolicies;
  private readonly changes = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changes.event;
  private readonly analysis: LiveAnalysis;
  private readonly holds = new Set<{ purpose: 'results' | 'reading' }>();
  private readonly text: TextParts;
  private chosen: Overrides;
  private watcher?: vscode.Disposable;
  private isDisposed = false;
  private isUnattended = false;
  private sleepTimer?: ReturnType<typeof setTimeout>;

  constructor(
    private place: vscode.Uri,
    private readonly surroundings: Surroundings,
  ) {
    const { threads, memory, consent } = surroundings;
    this.id = memory?.id ?? randomId();
    this.text = new TextParts(threads);
    this.chosen = memory?.overrides ?? {};
    this.wasAskedFor = memory !== undefined;
    this.watcher = this.watch();
    this.policies = new UsedPolicies({ consent, base: () => baseOf(this.uri), onChange: () => this.choicesChanged() });
    const feed = {
      source: (signal: AbortSignal) => this.source(signal),
      overrides: () => this.chosen,
      defaults: () => settingsFor(this.uri),
      policyFiles: (paths: string[]) => this.policies.load(paths),
    };
    this.analysis = new LiveAnalysis(threads, feed, () => {
      this.markMistakes();
      this.changes.fire();
    });
  }

  get uri(): vscode.Uri {
    return this.place;
  }

  get name(): string {
    return fileNameOf(this.uri);
  }

  get snapshot(): Snapshot {
    return this.analysis.snapshot;
  }

  get overrides(): Overrides {
    return this.chosen;
  }

  /** The document whose text is analysed. Without one, the file is. */
  get document(): vscode.TextDocument | undefined {
    const document = documentAt(this.uri);
    if (!document || document.isDirty || document.isUntitled) return document;
    // A document that an extension provides as text has no file behind it.
    if (vscode.workspace.fs.isWritableFileSystem(this.uri.scheme) === undefined) return document;
    return isFaithful(document) ? document : undefined;
  }

  /** Whether its text gets tints, hints and the like. */
  get showsMarks(): boolean {
    const document = documentAt(this.uri);
    return document !== undefined && this.surroundings.isTrace(document);
  }

  /** Nobody can mend the errors of a read-only copy, such as source control's, so they stay out of Problems. */
  get listsProblems(): boolean {
    const { scheme } = this.uri;
    const isMendable = scheme === 'untitled' || vscode.workspace.fs.isWritableFileSystem(scheme) === true;
    return (isMendable || this.wasAskedFor) && hasTab(this.uri) && this.showsMarks;
  }

  get isHeld(): boolean {
    return this.holds.size > 0;
  }

  query<Name extends QueryName>(
    name: Name,
    params: QueryParams<Name>,
    options?: CallOptions,
  ): Promise<QueryResult<Name>> {
    if (this.isDisposed) return Promise.reject(new Cancelled());
    this.putOffSleep();
    return this.analysis.query(name, params, options);
  }

  /** Keeps the session alive, and for `results` keeps its policies running, until disposed. */
  hold(purpose: 'results' | 'reading' = 'results'): vscode.Disposable {
    const hold = { purpose };
    this.holds.add(hold);
    this.followAttention();
    this.surroundings.onHoldsChanged();
    return new vscode.Disposable(() => {
      this.holds.delete(hold);
      this.followAttention();
      this.surroundings.onHoldsChanged();
    });
  }

  /** `undefined` gives a choice back to the trace. */
  override(changes: Overrides): void {
    const before = this.chosen;
    this.chosen = withChanges(before, changes);
    const changed = changedChoices(before, this.chosen);
    if (this.isDisposed || changed.length === 0) return;
    this.wasAskedFor = true;
    this.analysis.reconsider(changed);
  }

  resetChoices(): void {
    this.override(Object.fromEntries(Object.keys(this.chosen).map((name) => [name, undefined])));
  }

  /** The path by which this trace knows a policy's file. */
  pathTo(policy: vscode.Uri): string {
    const known = this.policies.found.find(({ uri }) => uri && isSameUri(uri, policy));
    return known?.file.id ?? pathTo(policy, baseOf(this.uri));
  }

  /** A file or a folder has moved. It may hold the trace, or a policy that was chosen for it in the editor. */
  followMove(from: vscode.Uri, to: vscode.Uri): void {
    const moved = movedUri(this.uri, from, to);
    const policies = this.chosen.policies?.map((id) => {
      const uri = isPolicyFile(id) && policyUri(id, baseOf(this.uri));
      if (!uri) return id;
      const renamed = movedUri(uri, from, to);
      const now = renamed && isPolicyFile(renamed.path) ? renamed : uri;
      return moved || now !== uri ? pathTo(now, baseOf(moved ?? this.uri)) : id;
    });
    this.place = moved ?? this.place;
    this.override({ policies });
    if (!moved) return;
    this.watcher?.dispose();
    this.watcher = this.watch();
    this.sourceChanged();
    this.followAttention();
  }

  /** Without `edits`, any of the text may have changed. */
  sourceChanged(edits?: readonly vscode.TextDocumentContentChangeEvent[]): void {
    if (!edits) this.text.clear();
    for (const { range, text } of edits ?? []) this.text.edit(range.start.line, range.end.line, text);
    if (!this.isHeld && !this.showsMarks) return this.sleep();
    this.putOffSleep();
    this.analysis.refresh(
      'source',
      TYPING_PAUSE_MILLISECONDS + (this.document?.lineCount ?? 0) / LINES_PER_MILLISECOND_OF_PAUSE,
    );
  }

  /** A setting has changed, or the file of a policy. */
  choicesChanged(): void {
    if (this.isDisposed) return;
    this.putOffSleep();
    this.analysis.refresh('choices');
  }

  rerun(): void {
    this.text.clear();
    this.putOffSleep();
    this.analysis.refresh('source');
  }

  cancel(): void {
    this.analysis.cancel();
  }

  /** Runs the policies while an editor or a panel shows the trace or one of its own policies, and goes to sleep some time after. */
  followAttention(): void {
    if (this.isDisposed) return;
    const isShown = editorsOf(this.uri).length > 0 && this.showsMarks;
    const watched = isShown || this.policies.isShown || [...this.holds].some(({ purpose }) => purpose === 'results');
    this.analysis.showResults(watched);
    this.isUnattended = !watched && !this.isHeld;
    this.putOffSleep();
  }

  private putOffSleep(): void {
    clearTimeout(this.sleepTimer);
    if (this.isUnattended && !this.isDisposed) this.sleepTimer = setTimeout(() => this.sleep(), SLEEP_MILLISECONDS);
  }

  private sleep(): void {
    this.analysis.sleep();
    this.text.release();
  }

  dispose(): void {
    this.isDisposed = true;
    this.watcher?.dispose();
    clearTimeout(this.sleepTimer);
    this.changes.dispose();
    this.cursor.dispose();
    this.policies.dispose();
    this.sleep();
  }

  /** A panel on a file that is not open must not go stale when the file changes. */
  private watch(): vscode.Disposable {
    return watchFile(this.uri, () => this.document ?? this.sourceChanged());
  }

  /** The old squiggles stay until there is news, so that typing does not make them flicker. */
  private markMistakes(): void {
    const { phase, outcomes } = this.snapshot;
    const failures = outcomes.flatMap((outcome) =>
      'mistake' in outcome && outcome.mistake ? { policy: outcome.policy, mistake: outcome.mistake } : [],
    );
    const hasAll = this.policies.found.every(({ file }) => outcomes.some(({ policy }) => policy === file.id));
    const isRunning = phase === 'reading' || phase === 'comparing';
    if (!isRunning || hasAll || failures.length > 0) this.policies.mark(failures, this.name);
  }

  private async source(signal: AbortSignal) {
    const { document } = this;
    return document ? { text: await this.text.read(linesOf(document), signal) } : fileAt(this.uri);
  }
}

function settingsFor(uri: vscode.Uri): Choices {
  const settings = vscode.workspace.getConfiguration('pagingLab', uri);
  const policies = settings.get<unknown>('policies');
  return {
    k: settings.get<number | null>('cacheSize') ?? undefined,
    method: settings.get<Method>('method'),
    policies: Array.isArray(policies) && policies.length > 0 ? policies.map(String) : undefined,
  };
}
