// Between a policy's file and the path by which a trace names it, which is also its id in every result.
import * as vscode from 'vscode';

/** Where paths start: beside the trace. An untitled trace, or a question about no trace, has the workspace. */
export function baseOf(trace?: vscode.Uri): vscode.Uri | undefined {
  const hasFolder = trace && vscode.workspace.fs.isWritableFileSystem(trace.scheme) !== undefined;
  if (!hasFolder) return vscode.workspace.workspaceFolders?.[0]?.uri;
  return vscode.Uri.joinPath(trace, '..').with({ query: '', fragment: '' });
}

/** A share on a network counts as one too. A single letter before the colon is a drive. */
export function isUrl(path: string): boolean {
  return /^([a-z][\w+.-]+:|[\\/]{2})/i.test(path);
}

export function policyUri(path: string, base: vscode.Uri | undefined): vscode.Uri | undefined {
  if (isUrl(path)) return undefined;
  const slashed = path.replaceAll('\\', '/');
  if (!/^([a-z]:)?\//i.test(slashed)) return base && vscode.Uri.joinPath(base, slashed);
  return base && base.scheme !== 'file' ? base.with({ path: slashed }) : vscode.Uri.file(slashed);
}

/** Relative, if the two have a folder in common. */
export function pathTo(uri: vscode.Uri, base: vscode.Uri | undefined): string {
  const absolute = uri.fsPath.replaceAll('\\', '/');
  if (base?.scheme !== uri.scheme || base.authority !== uri.authority) return absolute;
  const [from, to] = [base, uri].map(({ fsPath }) => fsPath.split(/[\\/]/).filter(Boolean));
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  if (shared === 0 && from.length > 0) return absolute;
  return ('../'.repeat(from.length - shared) || './') + to.slice(shared).join('/');
}
