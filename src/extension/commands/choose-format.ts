import * as vscode from 'vscode';
import { AS_DETECTED, changesFor, labelOf, optionsFor, problemWith } from '../../language/read-choices';
import { FORMATS } from '../../trace/formats/all-formats';
import type { ReadingOption } from '../../trace/reading-options';
import type { Overrides } from '../../worker/snapshot';
import { inert } from '../editor';
import type { Services } from '../services';
import type { Session } from '../session';
import { registerTraceCommand, summaryOf } from './trace-command';

interface Item extends vscode.QuickPickItem {
  choose?(): Overrides | Thenable<Overrides | undefined>;
}

export function registerChooseFormat({ sessions }: Services): vscode.Disposable[] {
  return [registerTraceCommand(sessions, 'chooseFormat', chooseFormat)];
}

export async function chooseFormat(session: Session): Promise<void> {
  await summaryOf(session);
  const { readAs } = session.snapshot;
  const current = readAs?.format ?? session.overrides.format;
  const options = optionsFor(current).filter(({ kind }) => kind !== 'format');
  const candidates = (readAs?.candidates ?? []).map(({ format, column, description }): Item => ({
    label: column === undefined ? format : inert(`${format}, column ${column}`),
    description: inert(description),
    choose: () => ({ ...AS_DETECTED, format, column }),
  }));
  const formats = FORMATS.filter(({ isBinary }) => !isBinary || !session.document).map(
    ({ name, description }): Item => ({
      label: name,
      description: name === current ? `${description} (in use)` : description,
      choose: () => ({ ...AS_DETECTED, format: name }),
    }),
  );
  const items = [
    ...group('fits this file', candidates),
    ...group(
      current ? `options of ${current}` : 'options',
      options.map((option) => optionItem(option, session.overrides)),
    ),
    ...group('formats', [{ label: 'Detect from the content', choose: () => AS_DETECTED }, ...formats]),
  ];
  const item = await vscode.window.showQuickPick(items, { title: 'Choose Format', matchOnDescription: true });
  const changes = await item?.choose?.();
  if (changes) session.override(changes);
}

function optionItem(option: ReadingOption, overrides: Overrides): Item {
  const label = labelOf(option);
  const value = overrides[option.name];
  if (option.kind === 'switch')
    return { label, description: value ? 'on' : 'off', choose: () => changesFor(option, String(!value)) };
  const text = String(value ?? '');
  return { label: `${label}…`, description: inert(text), choose: () => ask(option, text) };
}

async function ask(option: ReadingOption, value: string): Promise<Overrides | undefined> {
  const text = await vscode.window.showInputBox({
    title: labelOf(option),
    ignoreFocusOut: true,
    prompt: `${option.help}.`,
    value,
    validateInput: (typed) => inert(problemWith(option, typed.trim()) ?? ''),
  });
  return text === undefined ? undefined : changesFor(option, text.trim());
}

function group(label: string, items: Item[]): Item[] {
  return items.length > 0 ? [{ label, kind: vscode.QuickPickItemKind.Separator }, ...items] : [];
}
