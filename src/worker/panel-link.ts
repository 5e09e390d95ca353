import {
  PANEL_CHOICES,
  type PanelDocument,
  type ToHost,
  type ToWebview,
  type ViewTarget,
} from '../../webview/messages';
import type { CallOptions } from './lane';
import { Cancelled } from './protocol';
import type { QueryName } from './queries';
import type { Overrides } from './snapshot';

/** What a panel is about, and the way to it. */
export interface PanelEnds {
  post(message: ToWebview): void;
  /** The webview's `query` has checked the name against its parameters. */
  query(name: QueryName, params: never, options: CallOptions): Promise<unknown>;
  /** Absent for the panel of tools that need no trace. */
  document(): PanelDocument | undefined;
  override(changes: Overrides): void;
}

const GATHER_MILLISECONDS = 60;

/** The part of a panel's host that is the same everywhere: it passes on queries, overrides and snapshots. */
export class PanelLink {
  private readonly queries = new Map<number, AbortController>();
  /** A hidden webview is destroyed, and says `ready` again when it has been rebuilt. */
  private listening = false;
  private gathering?: ReturnType<typeof setTimeout>;
  /** What the webview has yet to be told. */
  private unsent: { target?: ViewTarget; selected?: number } = {};

  constructor(private readonly ends: PanelEnds) {}

  /** Returns false for a message that is the host's own business. */
  receive(message: ToHost): boolean {
    if (message.type === 'ready') this.greet();
    else if (message.type === 'query') void this.answer(message);
    else if (message.type === 'abort') this.queries.get(message.id)?.abort();
    else if (message.type === 'override') this.ends.override({ ...cleared(message.clear), ...message.set });
    else if (message.type === 'act' && message.action === 'resetChoices') this.ends.override(cleared(PANEL_CHOICES));
    else return false;
    return true;
  }

  /** Each message makes the panel draw, so the first results of an edit travel together. */
  documentChanged(): void {
    const phase = this.ends.document()?.snapshot.phase;
    if (phase !== 'reading' && phase !== 'comparing') this.sendDocument();
    else this.gathering ??= setTimeout(() => this.sendDocument(), GATHER_MILLISECONDS);
  }

  tell(news: PanelLink['unsent']): void {
    const { target, selected } = (this.unsent = { ...this.unsent, ...news });
    if (!this.listening) return;
    this.unsent = {};
    if (selected !== undefined) this.send({ type: 'select', request: selected });
    if (target) this.send({ type: 'open', target });
  }

  send(message: ToWebview): void {
    // The webview must know of an edit before it hears any answer that came after it.
    if (this.gathering) this.sendDocument();
    if (this.listening) this.ends.post(message);
  }

  hangUp(): void {
    this.listening = false;
    for (const controller of this.queries.values()) controller.abort();
  }

  private greet(): void {
    this.hangUp();
    this.listening = true;
    this.sendDocument();
    this.tell({});
  }

  private async answer({ id, name, params }: Extract<ToHost, { type: 'query' }>): Promise<void> {
    const controller = new AbortController();
    this.queries.set(id, controller);
    const options = {
      signal: controller.signal,
      onProgress: (done: number, soFar?: unknown) => this.send({ type: 'progress', id, done, soFar }),
    };
    try {
      this.send({ type: 'answer', id, result: await this.ends.query(name, params as never, options) });
    } catch (error) {
      if (error instanceof Cancelled) this.send({ type: 'cancelled', id });
      else this.send({ type: 'failure', id, message: error instanceof Error ? error.message : String(error) });
    } finally {
      this.queries.delete(id);
    }
  }

  private sendDocument(): void {
    clearTimeout(this.gathering);
    this.gathering = undefined;
    const document = this.ends.document();
    if (document) this.send({ type: 'document', document });
  }
}

function cleared(names: readonly (keyof Overrides)[]): Overrides {
  return Object.fromEntries(names.map((name) => [name, undefined]));
}
