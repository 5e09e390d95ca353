// What the HTML file holds beside its code. It must be imported before anything that changes the document.
import type { ReportData } from '../src/report/report-data';

interface Example {
  /** Inside `examples/`, such as `servers/line.trace`. */
  path: string;
  text: string;
}

function contentOf<Content>(id: string): Content {
  return JSON.parse(document.getElementById(id)?.textContent ?? 'null') as Content;
}

/** The playground has none. */
export const REPORT = contentOf<ReportData | null>('report');
export const WORKER_SCRIPT = contentOf<string>('worker');
export const EXAMPLES = contentOf<Example[]>('examples');

document.getElementById('report')?.replaceChildren('null');
/** This file with no trace, to export reports from: a page on disk may not read itself. */
export const BLANK_PAGE = `<!doctype html>\n${document.documentElement.outerHTML}`;
