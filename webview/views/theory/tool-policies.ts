import type { Panel } from '../../panel';
import { Remote } from '../../remote';

type ListQuery = 'ratioPolicies' | 'differPolicies' | 'diffusePolicies';

/** The policies that a tool's lists offer: the engine's, and any that a command has brought, such as a user's file. */
export class ToolPolicies {
  private offered: string[] = [];
  private readonly brought = new Set<string>();
  private readonly remote: Remote<ListQuery>;

  constructor(panel: Panel, query: ListQuery) {
    this.remote = new Remote(panel, query, {
      sections: [],
      show: (words) => {
        this.offered = words.map(({ word }) => word);
        panel.set({});
      },
    });
  }

  /** What to set a list to. */
  with(value: string): { options: string[]; value: string } {
    this.remote.want(undefined);
    this.brought.add(value);
    return { options: [...[...this.brought].filter((id) => !this.offered.includes(id)), ...this.offered], value };
  }
}
