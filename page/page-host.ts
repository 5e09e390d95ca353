// Does for the panel what the editor would.
import { fromBase64 } from '../src/base/byte-strings';
import { chosenPolicies, offeredPolicies } from '../src/language/policy-offer';
import { pageWith } from '../src/report/report-page';
import { Cancelled } from '../src/worker/protocol';
import { seriesParts, seriesRefusal } from '../src/worker/series-export';
import { READING_VIEW, type Action, type ExportedFile, type ToHost } from '../webview/messages';
import { h } from '../webview/ui/dom';
import { pickMany, pickOne, toast } from './dialogs';
import { BLANK_PAGE } from './embedded';
import type { PageSession } from './page-session';

/** The strip above the panel, which is where a report and the playground differ. */
export interface Masthead {
  element: HTMLElement;
  /** Returns true for a message that it has dealt with. It is asked first. */
  receive(message: ToHost): boolean;
}

const DOWNLOAD_MILLISECONDS = 60_000;

export async function serve(message: ToHost, session: PageSession): Promise<void> {
  if (session.link.receive(message)) return;
  switch (message.type) {
    case 'act':
      return act(message.action, session);
    case 'chooseExport': {
      const items = message.labels.map((label) => ({ label }));
      return session.link.send({ type: 'answer', id: message.id, result: await pickOne('Export', items) });
    }
    case 'save':
      return save(message.file, session).catch((error: Error) =>
        exportFailed(error instanceof Cancelled ? 'The trace changed meanwhile.' : error.message),
      );
    case 'exportFailed':
      return exportFailed(message.message);
    case 'copy':
      return copy(message.text, 'Copied');
    case 'showPolicy':
      return toast('This page cannot open policy files. Use the editor.', 'problem');
  }
}

export async function copy(text: string, news: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    toast(news);
  } catch {
    // A page that came over plain HTTP has no clipboard.
    prompt('Copy this:', text);
  }
}

export function download(name: string, parts: BlobPart[]): void {
  const href = URL.createObjectURL(new Blob(parts, { type: 'application/octet-stream' }));
  h('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
}

async function act(action: Action, session: PageSession): Promise<void> {
  if (action === 'rerun') session.analysis.refresh('source');
  else if (action === 'cancel') session.analysis.cancel();
  else if (action === 'chooseFormat') session.link.tell({ target: { view: READING_VIEW } });
  else if (action === 'choosePolicies') await choosePolicies(session);
}

async function choosePolicies(session: PageSession): Promise<void> {
  const known = await session.analysis.query('policies', session.overrides);
  const { summary } = session.analysis.snapshot;
  const current = summary?.policies ?? session.overrides.policies ?? [];
  const items = offeredPolicies(known, current, summary).map((item) => ({ ...item, label: item.id }));
  const picked = await pickMany('Choose policies', items);
  if (picked?.length) session.override({ policies: chosenPolicies(picked, current) });
}

async function save(file: ExportedFile, { name, analysis }: PageSession): Promise<void> {
  const parts: BlobPart[] = [];
  if ('text' in file) parts.push(file.text);
  else if ('base64' in file) parts.push(fromBase64(file.base64).slice());
  else if ('report' in file) parts.push(pageWith(BLANK_PAGE, { report: file.report }));
  else {
    const refusal = seriesRefusal(file.series);
    if (refusal) return exportFailed(refusal);
    toast('Exporting…');
    for await (const { text } of seriesParts(file.series, analysis)) parts.push(text);
  }
  // Without this mark, Excel reads a CSV file in the local code page.
  const needsMark =
    file.name.endsWith('.csv') && parts.some((part) => typeof part === 'string' && /\P{ASCII}/u.test(part));
  download(`${name.replace(/(?<=.)\..*/, '')}-${file.name}`, needsMark ? ['\ufeff', ...parts] : parts);
}

function exportFailed(reason: string): void {
  toast(`Nothing was exported. ${reason}`, 'problem');
}
