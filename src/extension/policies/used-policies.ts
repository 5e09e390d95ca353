import * as vscode from 'vscode';
import { isPolicyFile } from '../../own/own-policy';
import type { PolicyFile } from '../../own/policy-files';
import type { OwnFailure } from '../../worker/protocol';
import { editorsOf } from '../editor';
import { watchFile } from '../source';
import type { Consent } from './consent';
import { findPolicy, type FoundPolicy } from './find-policy';

const TYPING_PAUSE_MILLISECONDS = 80;

interface User {
  consent: Consent;
  base(): vscode.Uri | undefined;
  /** One of the files has another text now, or may no longer run, or may at last. */
  onChange(): void;
}

/** The policy files that one trace, or one kind of question, uses: it loads them, follows them and marks their mistakes. */
export class UsedPolicies {
  found: FoundPolicy[] = [];
  private paths: string[] = [];
  private latest = Promise.resolve(this.found);
  private watched?: { places: string; subscription: vscode.Disposable };
  private squiggles?: vscode.DiagnosticCollection;
  private pause?: ReturnType<typeof setTimeout>;

  constructor(private readonly user: User) {}

  get isShown(): boolean {
    return this.found.some(({ uri }) => uri && editorsOf(uri).length > 0);
  }

  async load(paths: string[]): Promise<PolicyFile[]> {
    this.paths = paths;
    const finding = (this.latest = this.find());
    const found = await finding;
    if (finding === this.latest) this.follow(found);
    return found.map(({ file }) => file);
  }

  /** Replaces the mistakes that are shown. `occasion` says what the policies ran on. */
  mark(failures: readonly OwnFailure[], occasion?: string): void {
    this.squiggles?.clear();
    for (const { policy, mistake } of failures) {
      const { file, uri } = this.found.find(({ file }) => file.id === policy) ?? {};
      if (!uri || !file || !('source' in file)) continue;
      const line = (mistake.line ?? 1) - 1;
      const text = file.source.split(/\r\n?|\n/)[line] ?? '';
      const range = new vscode.Range(line, text.length - text.trimStart().length, line, text.length);
      const message = occasion ? `On ${occasion}: ${mistake.cause}` : mistake.cause;
      this.squiggles ??= vscode.languages.createDiagnosticCollection();
      this.squiggles.set(uri, [Object.assign(new vscode.Diagnostic(range, message), { source: 'Paging Lab' })]);
    }
  }

  dispose(): void {
    void this.load([]);
    clearTimeout(this.pause);
    this.squiggles?.dispose();
    this.squiggles = undefined;
  }

  private find(): Promise<FoundPolicy[]> {
    return Promise.all(this.paths.map((path) => findPolicy(path, this.user.base(), this.user.consent)));
  }

  private follow(found: FoundPolicy[]): void {
    this.found = found;
    const uris = found.flatMap(({ uri, real }) => [uri ?? [], real ?? []].flat());
    const places = [found.length, ...uris].join();
    if (places === this.watched?.places) return;
    this.watched?.subscription.dispose();
    this.watched = found.length > 0 ? { places, subscription: this.watch(uris) } : undefined;
  }

  private watch(uris: vscode.Uri[]): vscode.Disposable {
    const { workspace } = vscode;
    const checkSoon = () => {
      clearTimeout(this.pause);
      this.pause = setTimeout(() => void this.check(), TYPING_PAUSE_MILLISECONDS);
    };
    return vscode.Disposable.from(
      ...[...new Map(uris.map((uri) => [uri.toString(), uri])).values()].map((uri) => watchFile(uri, checkSoon)),
      workspace.onDidChangeTextDocument(({ document }) => isPolicyFile(document.uri.path) && checkSoon()),
      // Closing a tab drops its unsaved text.
      vscode.window.tabGroups.onDidChangeTabs(({ opened, closed }) => opened.length + closed.length > 0 && checkSoon()),
      workspace.onDidRenameFiles(checkSoon),
      workspace.onDidDeleteFiles(checkSoon),
      workspace.onDidGrantWorkspaceTrust(checkSoon),
      workspace.onDidChangeWorkspaceFolders(checkSoon),
      this.user.consent.onDidChange(checkSoon),
    );
  }

  /** Saving a text that has run already runs nothing again. */
  private async check(): Promise<void> {
    const both = await Promise.all([this.latest, this.find()]);
    const [before, now] = both.map((found) => JSON.stringify(found.map(({ file }) => file)));
    if (before !== now) this.user.onChange();
  }
}
