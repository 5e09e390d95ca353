import type { ReportData } from './report-data';

interface Contents {
  report: ReportData;
  /** For a page that was shipped without it. */
  worker?: string;
}

/** Puts JSON into the playground's elements of these ids. Without `<`, no text can end its element or open another. */
export function pageWith(page: string, contents: Contents): string {
  return Object.entries(contents).reduce((html, [id, content]) => {
    const inside = new RegExp(`(?<=<script id="${id}" type="application/json">)[^<]*`);
    return html.replace(inside, () => JSON.stringify(content).replaceAll('<', '\\u003c'));
  }, page);
}
