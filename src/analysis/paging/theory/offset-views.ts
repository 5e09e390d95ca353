import { InputError } from '../../../base/diagnostic';
import type { Instance } from '../../../paging/policy';
import { startLayers } from '../../../paging/start';
import { inspectOffsetFunction, type OffsetReport } from '../../../theory/offset/inspect';
import { parseConfiguration, parseOffsetFunction } from '../../../theory/offset/notation';
import { Replay } from '../replay';
import { checkSpan, type ViewContext } from '../views/view-context';

export interface OffsetView extends OffsetReport {
  warnings: string[];
  /** Why the typed configuration has no value. The rest of the report stands. */
  configurationProblem?: string;
  /** In a trace: the least value of the work function. */
  optMisses?: number;
}

export function typedOffset({ text, configuration }: { text: string; configuration: string }): OffsetView {
  const { layers, warnings } = parseOffsetFunction(text);
  return { ...inspect(layers, configuration), warnings };
}

export function offsetAt(context: ViewContext, question: { request: number; configuration: string }): OffsetView {
  const { setup, progress } = context;
  const { request, configuration } = question;
  checkSpan(context, { from: request, to: request });
  const { layers, optMisses } = context
    .memo('work function', () => replayWorkFunction(setup.instance))
    .seek(request, progress);
  if (layers.layerCount < setup.k)
    throw new InputError(
      `After request ${request}, the cache holds ${layers.layerCount} of k = ${setup.k} pages. There is an offset function once it is full.`,
    );
  const named = layers.toArrays().map((layer) => layer.map((page) => setup.nameOf(page)));
  return { ...inspect(named, configuration), warnings: [], optMisses };
}

function inspect(layers: string[][], configuration: string): Omit<OffsetView, 'warnings'> {
  if (configuration === '') return inspectOffsetFunction(layers);
  try {
    parseConfiguration(configuration, layers);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...inspectOffsetFunction(layers), configurationProblem: error.message };
  }
  return inspectOffsetFunction(layers, { configuration });
}

function replayWorkFunction(instance: Instance) {
  return new Replay(instance.requests, {
    create: () => ({ layers: startLayers(instance), optMisses: 0 }),
    advance(state, pages) {
      for (let i = 0; i < pages.length; i++) if (state.layers.request(pages[i])) state.optMisses++;
    },
  });
}
