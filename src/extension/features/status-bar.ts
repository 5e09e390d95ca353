import * as vscode from 'vscode';
import { byteSize } from '../../analysis/capacities';
import type { Summary } from '../../analysis/model';
import { count, plural } from '../../base/figures';
import { hasCacheSize } from '../../language/size-choice';
import type { Services } from '../services';
import type { Session } from '../session';
import { markedPolicy } from './marked-policy';

const MENU = 'pagingLab.showMenu';

/** One item for the trace in focus: its cache size, its format and the analysis's progress. A click offers the commands. */
export function registerStatusBar({ sessions }: Services): vscode.Disposable[] {
  const item = vscode.window.createStatusBarItem('pagingLab.status', vscode.StatusBarAlignment.Right, 101);
  item.name = 'Paging Lab';
  item.command = MENU;
  let shown: Session | undefined;
  let facts = '';

  function update(): void {
    const session = sessions.active;
    if (session !== shown) facts = '';
    if (!session !== !shown) void vscode.commands.executeCommand('setContext', 'pagingLab.hasTrace', !!session);
    shown = session;
    if (!session) return item.hide();
    const { phase, progress, summary, error } = session.snapshot;
    // The last facts stay while an edit is read, or the bar would jump at every key.
    if (phase !== 'reading') facts = summary ? factsOf(summary) : '';
    const busy = (phase === 'reading' || phase === 'comparing') && (progress > 0 || !facts);
    const trouble = { invalid: 'Cannot run', crashed: 'Analysis failed', cancelled: 'Stopped' }[phase as string];
    const icon = busy ? '$(sync~spin)' : trouble ? '$(warning)' : '$(graph-line)';
    const text = [facts, trouble, busy && `${facts ? '' : 'Reading '}${Math.floor(100 * progress)}%`]
      .filter(Boolean)
      .join(' · ');
    item.text = `${icon} ${text}`;
    item.tooltip = error ?? describe(session);
    item.accessibilityInformation = { label: `Paging Lab: ${text}` };
    item.backgroundColor = phase === 'crashed' ? new vscode.ThemeColor('statusBarItem.errorBackground') : undefined;
    item.show();
  }

  return [
    item,
    sessions.onDidChange((session) => session === shown && update()),
    sessions.onDidChangeActive(update),
    vscode.commands.registerCommand(MENU, () => shown && showMenu(shown)),
  ];
}

function factsOf({ setting, capacity, k, format }: Summary): string {
  return setting ?? `${capacity === undefined ? `k = ${count(k)}` : byteSize(capacity)} · ${format}`;
}

function describe(session: Session): string {
  const { summary } = session.snapshot;
  if (!summary) return 'Paging Lab';
  const overridden = Object.keys(session.overrides).filter((name) => name !== 'table');
  const marked = markedPolicy(session);
  return [
    `Paging Lab: ${plural(summary.requests, 'request')}, ${count(summary.distinct)} distinct, read as ${summary.format}`,
    summary.skippedLines > 0 && `${plural(summary.skippedLines, 'line')} skipped`,
    overridden.length > 0 && `Set in the editor, not in the trace: ${overridden.join(', ')}`,
    marked && `Tints and hints show ${marked}`,
  ]
    .filter(Boolean)
    .join('\n');
}

async function showMenu(session: Session): Promise<void> {
  const command = (label: string, name: string) => ({
    label,
    act: () => vscode.commands.executeCommand(`pagingLab.${name}`, session.uri),
  });
  const { phase, summary } = session.snapshot;
  const isBusy = phase === 'reading' || phase === 'comparing';
  const items = [
    ...(isBusy ? [{ label: 'Stop the Analysis', act: () => session.cancel() }] : []),
    command('Run Trace', 'runTrace'),
    ...(summary && !hasCacheSize(summary) ? [] : [command('Set Cache Size…', 'setCacheSize')]),
    command('Choose Policies…', 'choosePolicies'),
    command('Compare and Rank Policies…', 'comparePolicies'),
    command('Choose Format…', 'chooseFormat'),
    command('Tint Requests by Policy…', 'chooseTintPolicy'),
    command('Go to Request…', 'goToRequest'),
  ];
  void (await vscode.window.showQuickPick(items, { title: 'Paging Lab' }))?.act();
}
