import * as vscode from 'vscode';
import type { ThreadHost } from '../worker/thread-host';
import { isSameUri, LANGUAGE } from './editor';
import { movedUri, Moves } from './moves';
import { hasTab, isOpen } from './open-tabs';
import type { Consent } from './policies/consent';
import { Remembered } from './remembered';
import { Session } from './session';
import { documentAt, isFaithful, looksLikeTrace } from './source';

/**
 * The traces in use, and the editor's events that concern them. A session starts when its document is looked at or
 * asked about, follows it to other names, and ends with its last tab, unless it is a file that a panel still shows.
 */
export class Sessions {
  private readonly live = new Set<Session>();
  private readonly changes = new vscode.EventEmitter<Session>();
  private readonly closings = new vscode.EventEmitter<Session>();
  private readonly activations = new vscode.EventEmitter<void>();
  private readonly regroupings = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changes.event;
  readonly onDidClose = this.closings.event;
  readonly onDidChangeActive = this.activations.event;
  /** Fires when a document has become a trace, has ceased to be one, or has gained or lost its tab. */
  readonly onDidChangeTraces = this.regroupings.event;
  private readonly remembered: Remembered;
  private readonly moves = new Moves(
    (from, to) => this.move(from, to),
    () => this.review(),
  );
  private subscriptions: vscode.Disposable[] = [];
  private ofActivePanel?: Session;
  private traces = '';

  constructor(
    private readonly threads: ThreadHost,
    private readonly consent: Consent,
    workspaceState: vscode.Memento,
  ) {
    this.remembered = new Remembered(workspaceState);
  }

  get all(): Session[] {
    return [...this.live];
  }

  /** The trace of the panel or editor that has the focus. */
  get active(): Session | undefined {
    const document = vscode.window.activeTextEditor?.document;
    return this.ofActivePanel ?? (document && this.of(document));
  }

  /** Whether a document has been run as a trace, or is in our language and holds one. */
  isTrace(document: vscode.TextDocument): boolean {
    const { languageId, isClosed, uri } = document;
    if (isClosed) return false;
    const session = this.find(uri);
    const wasAskedFor = !!(session?.wasAskedFor || this.remembered.find(uri));
    if (languageId === LANGUAGE) return wasAskedFor || looksLikeTrace(document);
    return wasAskedFor && !session?.wasDisowned && (document.isDirty || isFaithful(document));
  }

  /** The session of a document that is a trace. */
  of(document: vscode.TextDocument): Session | undefined {
    return this.isTrace(document) ? (this.find(document.uri) ?? this.start(document.uri)) : undefined;
  }

  find(uri: vscode.Uri): Session | undefined {
    return this.all.find((session) => isSameUri(session.uri, uri));
  }

  /** For a command: whatever is there is taken as a trace. A session with no tab lasts only while it is held. */
  open(uri: vscode.Uri): Session {
    const session = this.find(uri) ?? this.start(uri);
    session.wasAskedFor = true;
    session.wasDisowned = false;
    this.announce();
    return session;
  }

  /** The session that had this id before the window was reloaded, if its document is still there. */
  async reopen(id: string): Promise<Session | undefined> {
    const uri = this.remembered.uriOf(id);
    if (uri?.scheme === 'untitled' && hasTab(uri)) await vscode.workspace.openTextDocument(uri);
    if (uri && this.remembered.find(uri)) this.open(uri);
    return this.all.find((session) => session.id === id);
  }

  panelFocusChanged(session: Session, hasFocus: boolean): void {
    if (hasFocus) this.ofActivePanel = session;
    else if (this.ofActivePanel === session) this.ofActivePanel = undefined;
    this.activations.fire();
  }

  followEditors(): void {
    const { workspace, window } = vscode;
    this.subscriptions = [
      ...this.moves.follow(),
      workspace.onDidOpenTextDocument(({ uri }) => {
        this.find(uri)?.sourceChanged();
        this.announce();
      }),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        const session = this.find(document.uri);
        if (contentChanges.length > 0) session?.sourceChanged(contentChanges);
        if (session || document.languageId === LANGUAGE) this.announce();
      }),
      workspace.onDidCloseTextDocument(({ uri, isClosed, isUntitled, languageId }) => {
        // A change of language closes a document in name only, and opens it again.
        const changing = isClosed ? undefined : this.find(uri);
        if (changing && languageId === LANGUAGE) changing.wasDisowned = true;
        if (!isClosed) return;
        this.moves.review(uri);
        const session = this.find(uri);
        if (session && (isUntitled || this.isOver(session))) this.close(session);
        else session?.sourceChanged();
        this.announce();
      }),
      workspace.onDidChangeConfiguration((event) => {
        const affects = (uri: vscode.Uri) =>
          ['cacheSize', 'policies', 'method'].some((name) => event.affectsConfiguration(`pagingLab.${name}`, uri));
        for (const session of this.all) if (affects(session.uri)) session.choicesChanged();
      }),
      window.onDidChangeVisibleTextEditors(() => this.review()),
      window.tabGroups.onDidChangeTabGroups(() => this.review()),
      window.tabGroups.onDidChangeTabs(({ opened, closed }) => opened.length + closed.length > 0 && this.review()),
      window.onDidChangeActiveTextEditor(() => this.activations.fire()),
      window.onDidChangeTextEditorSelection(({ textEditor, selections }) => {
        const session = this.find(textEditor.document.uri);
        if (session?.isHeld) void session.cursor.follow(selections[0]);
      }),
    ];
    this.review();
  }

  /** The window is closing or reloading, so nothing is forgotten and no panel is closed. */
  dispose(): void {
    const emitters = [this.changes, this.closings, this.activations, this.regroupings];
    vscode.Disposable.from(...this.subscriptions.splice(0), ...emitters).dispose();
    for (const session of this.live) session.dispose();
    this.live.clear();
  }

  private get isFollowing(): boolean {
    return this.subscriptions.length > 0;
  }

  private start(uri: vscode.Uri): Session {
    const session: Session = new Session(uri, {
      threads: this.threads,
      consent: this.consent,
      memory: this.remembered.take(uri),
      isTrace: (document) => this.isTrace(document),
      onHoldsChanged: () => {
        if (this.live.has(session) && this.isOver(session)) this.close(session);
        this.announce();
      },
    });
    this.live.add(session);
    let { overrides } = session;
    session.onDidChange(() => {
      if (overrides !== session.overrides) {
        ({ overrides } = session);
        this.announce();
      }
      this.changes.fire(session);
    });
    session.followAttention();
    return session;
  }

  private isOver({ uri, isHeld }: Session): boolean {
    return !isOpen(uri) && !this.moves.isUnderWay(uri) && (!isHeld || uri.scheme === 'untitled');
  }

  /** Brings the sessions in line with the tabs. */
  private review(): void {
    if (!this.isFollowing) return;
    this.moves.review();
    this.remembered.forgetClosed((uri) => this.moves.isUnderWay(uri));
    for (const session of this.all) if (this.isOver(session)) this.close(session);
    for (const session of this.all) session.followAttention();
    this.announce();
  }

  /** Starts the traces that are on screen, and tells the features and the next window how things stand. */
  private announce(): void {
    if (!this.isFollowing) return;
    for (const { document } of vscode.window.visibleTextEditors) this.of(document);
    this.remembered.store(this.all);
    const traces = this.all
      .map(({ id, uri, showsMarks, listsProblems }) => [
        id,
        uri.toString(),
        documentAt(uri)?.languageId,
        showsMarks,
        listsProblems,
      ])
      .join();
    if (traces === this.traces) return;
    this.traces = traces;
    for (const session of this.all) session.followAttention();
    this.regroupings.fire();
    this.activations.fire();
  }

  private move(from: vscode.Uri, to: vscode.Uri): void {
    this.remembered.move(from, to);
    for (const session of this.all) {
      const uri = movedUri(session.uri, from, to);
      // The file that was there has been overwritten, or its tab came before this news.
      const replaced = uri && this.find(uri);
      session.followMove(from, to);
      if (replaced && replaced !== session) this.close(replaced);
    }
    this.announce();
  }

  private close(session: Session): void {
    this.live.delete(session);
    session.dispose();
    if (this.ofActivePanel === session) this.ofActivePanel = undefined;
    this.closings.fire(session);
  }
}
