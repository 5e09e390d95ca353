import type { ExportedFile } from './messages';
import type { Panel } from './panel';

/** One tab. */
export interface View {
  id: string;
  title: string;
  /** It is about no trace. Any other shows for the traces whose model names its id. */
  isTool?: boolean;
  /** It shows for every trace, and also for a file that was refused. */
  isForAnyFile?: boolean;
  /** Which parts of the bar along the bottom it uses: `steps` selects a request, `zoom` also picks a range. */
  timeline?: 'steps' | 'zoom';
  /** Its tab appears only once a command has opened it. */
  onDemand?: boolean;
  /** Or while this says that it suits the chosen policies. */
  isCalledFor?(panel: Panel): boolean;
  create(panel: Panel): ViewContent;
}

export interface ViewContent {
  elements: HTMLElement[];
  /** Called, while the tab shows and its trace is valid (or, for any file, has been read), after every change of trace, results, choices or width. */
  update(): void;
  /** What the view adds to the Export list. */
  exports?(): Export[];
}

export interface Export {
  label: string;
  create(): ExportedFile | Promise<ExportedFile>;
}
