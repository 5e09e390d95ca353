import type { Span } from '../src/analysis/buckets';
import { CONTROLS } from '../src/analysis/model';
import type { ReportData } from '../src/report/report-data';
import type { QueryName } from '../src/worker/queries';
import type { Overrides, Snapshot } from '../src/worker/snapshot';

export type ToHost =
  | { type: 'ready' }
  | { type: 'query'; id: number; name: QueryName; params: unknown }
  | { type: 'abort'; id: number }
  | { type: 'override'; set: Overrides; clear: (keyof Overrides)[] }
  | { type: 'reveal'; request: number }
  | { type: 'act'; action: Action }
  | { type: 'chooseExport'; id: number; labels: string[] }
  | { type: 'save'; file: ExportedFile }
  | { type: 'exportFailed'; message: string }
  | { type: 'copy'; text: string }
  | { type: 'showPolicy'; policy: string; line?: number }
  | { type: 'openTrace'; text: string };

/** The id of the view that shows how a file was read. */
export const READING_VIEW = 'reading';

/** What the header's controls can override. */
export const PANEL_CHOICES = ['policies', 'capacity', 'sizeChange', 'predictor', ...CONTROLS] as const;

export type Action =
  'resetChoices' | 'chooseFormat' | 'choosePolicies' | 'openExample' | 'showError' | 'rerun' | 'cancel';

/** The name follows the trace's own, as in `textbook-results.csv`. */
export type ExportedFile = { name: string } & (
  | { text: string }
  | { base64: string }
  /** For the host to put into its copy of the page. */
  | { report: ReportData }
  /** Too large for a message, so the host fetches it. */
  | { series: Span & { format: 'csv' | 'json'; policies: string[] } }
);

export type ToWebview =
  | { type: 'document'; document: PanelDocument }
  | { type: 'select'; request: number }
  | { type: 'open'; target: ViewTarget }
  /** For the panel of tools, which has no document to tell it so. */
  | { type: 'policiesChanged' }
  | Reply;

export type Reply = { id: number } & (
  | { type: 'answer'; result: unknown }
  | { type: 'progress'; done: number; soFar?: unknown }
  | { type: 'failure'; message: string }
  | { type: 'cancelled' }
);

export interface PanelDocument {
  uri: string;
  name: string;
  snapshot: Snapshot;
  overrides: Overrides;
}

export interface ViewTarget {
  /** An id from the registry of views. */
  view: string;
  /** Merged into the view's own saved choices. */
  choices?: object;
}

/** What the host needs of the webview's saved state to bring a panel back after a reload. */
export interface SavedDocument {
  uri?: string;
  overrides?: Overrides;
}
