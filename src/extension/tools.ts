import * as vscode from 'vscode';
import { pathsAmong } from '../language/named-policies';
import { Lane, type CallOptions } from '../worker/lane';
import { MistakeInPolicy } from '../worker/protocol';
import type { QueryName, QueryParams, QueryResult } from '../worker/queries';
import { ROUTES } from '../worker/routes.data';
import type { ThreadHost } from '../worker/thread-host';
import type { Consent } from './policies/consent';
import { baseOf } from './policies/policy-paths';
import { UsedPolicies } from './policies/used-policies';

/** Answers the questions that are about no trace. Any policy in a question may be the path of a file. */
export class Tools {
  private readonly changes = new vscode.EventEmitter<void>();
  readonly onDidChangePolicies = this.changes.event;
  private readonly lanes: Record<'long' | 'quick', Lane>;
  /** Those of the latest question of each kind. */
  private readonly used = new Map<QueryName, UsedPolicies>();

  constructor(
    threads: ThreadHost,
    private readonly consent: Consent,
  ) {
    this.lanes = { long: new Lane(threads), quick: new Lane(threads) };
  }

  async query<Name extends QueryName>(
    name: Name,
    params: QueryParams<Name>,
    options?: CallOptions,
  ): Promise<QueryResult<Name>> {
    const policies = this.policiesOf(name);
    policies.mark([]);
    const policyFiles = await policies.load(pathsAmong(textsIn(params)));
    const lane = this.lanes[ROUTES[name].lane === 'long' ? 'long' : 'quick'];
    try {
      return await lane.run({ kind: 'query', name, params, policyFiles }, options);
    } catch (error) {
      if (error instanceof MistakeInPolicy) policies.mark([error.failure]);
      throw error;
    }
  }

  dispose(): void {
    vscode.Disposable.from(this.changes, ...this.used.values()).dispose();
    for (const lane of Object.values(this.lanes)) lane.stop();
  }

  private policiesOf(name: QueryName): UsedPolicies {
    const onChange = () => {
      policies.mark([]);
      this.changes.fire();
    };
    const policies = this.used.get(name) ?? new UsedPolicies({ consent: this.consent, base: baseOf, onChange });
    this.used.set(name, policies);
    return policies;
  }
}

function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return value && typeof value === 'object' ? Object.values(value).flatMap(textsIn) : [];
}
