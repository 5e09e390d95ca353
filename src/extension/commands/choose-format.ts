import * as vscode from 'vscode';
import { findFormat, FORMATS } from '../../trace/formats/all-formats';
import { parsePageSize } from '../../trace/settings';
import type { Overrides } from '../../worker/snapshot';
import { inert } from '../editor';
import type { Services } from '../services';
import type { Session } from '../session';
import { registerTraceCommand, summaryOf } from './trace-command';

interface Item extends vscode.QuickPickItem {
  choose?(): Overrides | Thenable<Overrides | undefined>;
}

const AS_WRITTEN = { format: undefined, pageSize: undefined, column: undefined, readsOnly: undefined };

export function registerChooseFormat({ sessions }: Services): vscode.Disposable[] {
  return [registerTraceCommand(sessions, 'chooseFormat', chooseFormat)];
}

export async function chooseFormat(session: Session): Promise<void> {
  const current = (await summaryOf(session))?.format ?? session.overrides.format;
  const candidates = (session.snapshot.formatCandidates ?? []).map(({ format, column, description }): Item => ({
    label: column === undefined ? format : inert(`${format}, column ${column}`),
    description: inert(description),
    choose: () => ({ ...AS_WRITTEN, format, column }),
  }));
  const formats = FORMATS.filter(({ isBinary }) => !isBinary || !session.document).map(
    ({ name, description }): Item => ({
      label: name,
      description: name === current ? `${description} (in use)` : description,
      choose: () => ({ ...AS_WRITTEN, format: name }),
    }),
  );
  const items = [
    ...group('fits this file', candidates),
    ...group(`options of ${current}`, optionItems(session.overrides, current)),
    ...group('formats', [{ label: 'Detect from the content', choose: () => AS_WRITTEN }, ...formats]),
  ];
  const item = await vscode.window.showQuickPick(items, { title: 'Choose Format', matchOnDescription: true });
  const changes = await item?.choose?.();
  if (changes) session.override(changes);
}

function optionItems({ pageSize, column, readsOnly }: Overrides, format = ''): Item[] {
  const items = {
    pageSize: { label: 'Page size…', description: pageSize?.toString(), choose: () => askPageSize(pageSize) },
    column: { label: 'Column…', description: inert(String(column ?? '')), choose: () => askColumn(column) },
    readsOnly: {
      label: readsOnly ? 'Count writes too' : 'Count reads only',
      choose: () => ({ readsOnly: !readsOnly }),
    },
  };
  return findFormat(format)?.options.map((option) => items[option]) ?? [];
}

async function askPageSize(current = 4096): Promise<Overrides | undefined> {
  const validateInput = (text: string) => {
    try {
      return void parsePageSize(text.trim());
    } catch (error) {
      return inert((error as Error).message);
    }
  };
  const text = await vscode.window.showInputBox({
    title: 'Page Size',
    ignoreFocusOut: true,
    prompt: 'In bytes, such as 4096 or 2M.',
    value: String(current),
    validateInput,
  });
  return text === undefined ? undefined : { pageSize: parsePageSize(text.trim()) };
}

async function askColumn(current: string | number = ''): Promise<Overrides | undefined> {
  const prompt = 'The column that holds the pages: its name, or its number from 1.';
  const text = await vscode.window.showInputBox({
    title: 'Column',
    ignoreFocusOut: true,
    prompt,
    value: String(current),
  });
  return text === undefined ? undefined : { column: text.trim() || undefined };
}

function group(label: string, items: Item[]): Item[] {
  return items.length > 0 ? [{ label, kind: vscode.QuickPickItemKind.Separator }, ...items] : [];
}
