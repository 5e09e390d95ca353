import * as vscode from 'vscode';
import { Cancelled } from '../../worker/protocol';
import { realUri } from '../platform';

export const RESTRICTED = 'Restricted Mode runs no code from files; trust this workspace to run it';

const KEY = 'allowedPolicies';

/** Which policy files may run: none in Restricted Mode, and else those really in the workspace or allowed by the user. */
export class Consent {
  private readonly changes = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changes.event;

  constructor(private readonly state: vscode.Memento) {}

  async covers(real: vscode.Uri): Promise<boolean> {
    if (!vscode.workspace.isTrusted) return false;
    if (this.allowed.includes(real.toString())) return true;
    const folders = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => realUri(uri).catch(() => uri));
    return (await Promise.all(folders)).some((folder) =>
      real.toString().startsWith(folder.toString().replace(/\/?$/, '/')),
    );
  }

  /** For a file that the user has just chosen. Rejects unless it may then run. */
  async obtain(uri: vscode.Uri): Promise<void> {
    if (!vscode.workspace.isTrusted) throw new Error(`${RESTRICTED}.`);
    const real = await realUri(uri);
    if (await this.covers(real)) return;
    const detail = `${real.fsPath}\n\nIt runs in a sandbox with no files or network. Your answer is remembered for this path.`;
    const question = 'Run this policy from outside the workspace?';
    if (!(await vscode.window.showWarningMessage(question, { modal: true, detail }, 'Allow'))) throw new Cancelled();
    await this.allow(real);
  }

  allow(real: vscode.Uri): Promise<void> {
    return this.store([...new Set([...this.allowed, real.toString()])]);
  }

  forgetAll(): Promise<void> {
    return this.store([]);
  }

  private get allowed(): string[] {
    return this.state.get<string[]>(KEY, []);
  }

  private async store(allowed: string[]): Promise<void> {
    await this.state.update(KEY, allowed);
    this.changes.fire();
  }
}
