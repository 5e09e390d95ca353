// In VS Code for the Web, every file is on a virtual file system, the extension's own too.
import * as vscode from 'vscode';
import { browserThreads } from '../worker/browser-threads';
import type * as Desktop from './platform';

export const threadsOf: typeof Desktop.threadsOf = ({ extensionUri }) =>
  browserThreads(
    async (file) => new Uint8Array(await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, 'dist', file))),
  );

export const storageOf: typeof Desktop.storageOf = (context) => context.globalStorageUri;

export const localPath: typeof Desktop.localPath = () => undefined;

export const realUri: typeof Desktop.realUri = (uri) => Promise.resolve(uri);
