import * as vscode from 'vscode';
import { textOfFile, utf8 } from '../base/byte-strings';
import { InputError } from '../base/diagnostic';
import type { Source } from '../worker/protocol';
import type { Lines } from '../worker/text-parts';
import { fileNameOf, isSameUri, LANGUAGE } from './editor';
import { DECIDING_CHARACTERS, isBinary, isInLanguage, isOwnContent } from './own-content';
import { localPath } from './platform';

/** A virtual file system hands over whole files only. */
const MOST_VIRTUAL_BYTES = 1e9;

const FINGERPRINTED_CHARACTERS = 65_536;

const verdicts = new WeakMap<vscode.TextDocument, { version: number; isOwn: boolean; isTyped: boolean }>();
const decodings = new WeakMap<vscode.TextDocument, { version: number; isWhole: boolean }>();

export function documentAt(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => !document.isClosed && isSameUri(document.uri, uri));
}

export function linesOf(document: vscode.TextDocument): Lines {
  return { lineCount: document.lineCount, textOf: (from, to) => document.getText(new vscode.Range(from, 0, to, 0)) };
}

export async function fileAt(uri: vscode.Uri): Promise<Source> {
  const path = localPath(uri);
  if (path) return { path };
  if (uri.scheme === 'untitled') throw new InputError('This document was closed without being saved.');
  try {
    const { size } = await vscode.workspace.fs.stat(uri);
    if (size <= MOST_VIRTUAL_BYTES) return { bytes: await vscode.workspace.fs.readFile(uri) };
  } catch (error) {
    throw new InputError(`The file cannot be read: ${(error as Error).message}`);
  }
  throw new InputError('The limit for a file on a virtual file system is 1 GB. Download it first.');
}

export async function readText(uri: vscode.Uri): Promise<string> {
  return textOfFile(await vscode.workspace.fs.readFile(uri));
}

/** Calls back when a file is written, made or deleted. */
export function watchFile(uri: vscode.Uri, onEvent: () => void): vscode.Disposable {
  if (vscode.workspace.fs.isWritableFileSystem(uri.scheme) === undefined) return vscode.Disposable.from();
  const name = fileNameOf(uri).replace(/[^\w.-]/g, '*');
  const pattern = new vscode.RelativePattern(vscode.Uri.joinPath(uri, '..'), name);
  const watcher = vscode.workspace.createFileSystemWatcher(pattern);
  for (const event of [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete])
    event((changed) => isSameUri(changed, uri) && onEvent());
  return watcher;
}

/** The editor will show a compressed or binary file as text if pressed, but that text is not the trace. */
export function isMangled(document: vscode.TextDocument): boolean {
  return [...startOf(document, 512)].some(isBinary);
}

/** Whether a saved document can stand in for its file. The readers know more encodings than the editor may have tried. */
export function isFaithful(document: vscode.TextDocument): boolean {
  if (isMangled(document)) return false;
  if (document.languageId === LANGUAGE) return true;
  const { version } = document;
  if (decodings.get(document)?.version !== version)
    decodings.set(document, { version, isWhole: !document.getText().includes('\ufffd') });
  return decodings.get(document)?.isWhole === true;
}

export function isWrittenInLanguage(document: vscode.TextDocument): boolean {
  return isInLanguage(startOf(document, DECIDING_CHARACTERS));
}

/** A trace that the user has typed in stays one, whatever the typing makes of it. */
export function looksLikeTrace(document: vscode.TextDocument): boolean {
  const { version, isDirty, isUntitled } = document;
  if (isUntitled) return true;
  const last = verdicts.get(document);
  const isTyped = !!last && (last.isTyped || (last.isOwn && isDirty));
  const isOwn =
    isTyped || (last?.version === version ? last.isOwn : isOwnContent(startOf(document, DECIDING_CHARACTERS)));
  verdicts.set(document, { version, isOwn, isTyped });
  return isOwn;
}

/** Equal for a text and its saved copy, in which saving may have changed the white space. */
export function fingerprintOf(document: vscode.TextDocument): string {
  const text = startOf(document, FINGERPRINTED_CHARACTERS).replace(/\s+/g, '');
  // FNV-1a, since a browser has no hash that answers at once.
  const mix = (hash: number, byte: number) => Math.imul(hash ^ byte, 0x01000193);
  return String(utf8(text.slice(0, FINGERPRINTED_CHARACTERS / 8)).reduce(mix, 0x811c9dc5));
}

function startOf(document: vscode.TextDocument, characters: number): string {
  let text = '';
  for (let line = 0; line < document.lineCount && text.length < characters; line++)
    text += `${document.lineAt(line).text.slice(0, characters)}\n`;
  return text.slice(0, characters);
}
