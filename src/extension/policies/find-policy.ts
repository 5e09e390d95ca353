import * as vscode from 'vscode';
import type { PolicyFile } from '../../own/policy-files';
import { hasTab } from '../open-tabs';
import { realUri } from '../platform';
import { documentAt, readText } from '../source';
import { RESTRICTED, type Consent } from './consent';
import { isUrl, policyUri } from './policy-paths';

const MOST_BYTES = 1e6;

export interface FoundPolicy {
  file: PolicyFile;
  /** Where the user sees it. */
  uri?: vscode.Uri;
  /** With links followed. */
  real?: vscode.Uri;
  needsConsent?: boolean;
}

/** The only way from a path to a policy's text, so nothing runs without consent. The editor's text wins over the file's. */
export async function findPolicy(id: string, base: vscode.Uri | undefined, consent: Consent): Promise<FoundPolicy> {
  const refusing = (refusal: string) => ({ file: { id, refusal } });
  if (isUrl(id)) return refusing('a policy is named by its path, and never by a URL');
  if (!vscode.workspace.isTrusted) return refusing(RESTRICTED);
  const uri = policyUri(id, base);
  if (!uri) return refusing('its path starts from the folder of the trace, so save the trace first');
  try {
    const real = await realUri(uri);
    if (!(await consent.covers(real))) {
      const refusal = 'it is outside the workspace; to run it, choose Paging Lab: Allow Policy';
      return { ...refusing(refusal), uri, real, needsConsent: true };
    }
    const document = [uri, real].filter(hasTab).map(documentAt).find(Boolean);
    const source = document?.getText() ?? (await readSource(real));
    return { file: { id, source }, uri: document?.uri ?? uri, real };
  } catch (error) {
    const { code, message } = error as vscode.FileSystemError;
    const isMissing = code === 'ENOENT' || code === 'FileNotFound';
    return { ...refusing(isMissing ? `there is no file ${uri.fsPath}` : `it cannot be read: ${message}`), uri };
  }
}

async function readSource(uri: vscode.Uri): Promise<string> {
  const { type, size } = await vscode.workspace.fs.stat(uri);
  if (!(type & vscode.FileType.File) || size > MOST_BYTES) throw new Error('a policy is a text file of at most 1 MB');
  return readText(uri);
}
