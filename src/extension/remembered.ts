import * as vscode from 'vscode';
import type { Overrides } from '../worker/snapshot';
import { isSameUri } from './editor';
import { movedUri } from './moves';
import { documentAt, fingerprintOf } from './source';
import { hasPanelTab, isOpen } from './open-tabs';

/** A session, as it outlasts a reload of the window. */
export interface Memory {
  id: string;
  uri: string;
  overrides: Overrides;
  isHeld: boolean;
  /** Of an untitled document, whose name the next one will have too. */
  fingerprint?: string;
}

type Live = Pick<Memory, 'id' | 'overrides' | 'isHeld'> & { uri: vscode.Uri; wasAskedFor: boolean };

const KEY = 'sessions';

/** The sessions of the last window, until their documents or panels come back, and this one's for the next. */
export class Remembered {
  private waiting: Memory[];
  private stored: string;

  constructor(private readonly state: vscode.Memento) {
    this.waiting = state.get<Memory[]>(KEY, []);
    this.stored = JSON.stringify(this.waiting);
  }

  uriOf(id: string): vscode.Uri | undefined {
    const memory = this.waiting.find((other) => other.id === id);
    return memory && vscode.Uri.parse(memory.uri);
  }

  find(uri: vscode.Uri): Memory | undefined {
    const memory = this.waiting.find((other) => isSameUri(vscode.Uri.parse(other.uri), uri));
    return memory && memory.fingerprint === fingerprintAt(uri) ? memory : undefined;
  }

  take(uri: vscode.Uri): Memory | undefined {
    const memory = this.find(uri);
    this.waiting = this.waiting.filter((other) => other.uri !== uri.toString());
    return memory;
  }

  move(from: vscode.Uri, to: vscode.Uri): void {
    for (const memory of this.waiting) {
      const uri = movedUri(vscode.Uri.parse(memory.uri), from, to);
      if (uri) Object.assign(memory, { uri: uri.toString(), fingerprint: undefined });
    }
  }

  /** A hidden panel comes back only when it is next shown, so its file's memory waits for it. */
  forgetClosed(isSpared: (uri: vscode.Uri) => boolean): void {
    this.waiting = this.waiting.filter((memory) => {
      const uri = vscode.Uri.parse(memory.uri);
      return isOpen(uri) || isSpared(uri) || (memory.isHeld && uri.scheme !== 'untitled' && hasPanelTab());
    });
  }

  store(sessions: readonly Live[]): void {
    const current = sessions
      .filter(({ wasAskedFor }) => wasAskedFor)
      .map(({ id, uri, overrides, isHeld }): Memory => {
        return { id, uri: uri.toString(), overrides, isHeld, fingerprint: fingerprintAt(uri) };
      });
    const text = JSON.stringify([...this.waiting, ...current]);
    if (text !== this.stored) void this.state.update(KEY, JSON.parse((this.stored = text)));
  }
}

function fingerprintAt(uri: vscode.Uri): string | undefined {
  const document = uri.scheme === 'untitled' ? documentAt(uri) : undefined;
  return document && fingerprintOf(document);
}
