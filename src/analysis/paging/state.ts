import { ignoreProgress, partOf, type Progress } from '../../base/progress';
import type { Layers } from '../../paging/layers';
import { checkRequest } from '../buckets';
import type { State } from '../results';
import { replayLayers, type Replay } from './replay';
import type { Setup } from './setup';
import { PolicyStates } from './state-of-policy';

/** Answers what holds after any request. Later questions are quick, as they start from checkpoints. */
export class StateIndex {
  private readonly layers: Replay<Layers>;
  private readonly policies: PolicyStates[];

  constructor(
    private readonly setup: Setup,
    policies: readonly string[] = setup.policies,
  ) {
    this.layers = replayLayers(setup);
    this.policies = policies.map((id) => new PolicyStates(setup, setup.catalog.get(id)));
  }

  /** Requests count from 1; 0 is the start. */
  at(request: number, progress: Progress = ignoreProgress): State {
    const { setup, policies } = this;
    const { requests } = setup.instance;
    checkRequest(request, requests.length);
    const parts = policies.length + 1;
    let optPays = false;
    const span = { from: Math.max(0, request - 1), to: request, progress: partOf(progress, 0, parts) };
    const layers = this.layers.walk(span, (machine, page) => (optPays = machine.request(page)));
    return {
      request,
      page: request === 0 ? null : setup.nameOf(requests[request - 1]),
      k: setup.k,
      optPays,
      layers: layers.toArrays().map((layer) => layer.map((page) => setup.nameOf(page))),
      policies: policies.map((states, index) => states.at(request, partOf(progress, index + 1, parts))),
    };
  }

  /** Lays the checkpoints up to a request ahead of any question. Calls with growing arguments share the work out. */
  warm(upTo: number, progress: Progress = ignoreProgress): void {
    const count = Math.min(upTo, this.setup.instance.requests.length);
    const parts = this.policies.length + 1;
    this.layers.seek(count, partOf(progress, 0, parts));
    this.policies.forEach((states, index) => states.warm(count, partOf(progress, index + 1, parts)));
  }
}
