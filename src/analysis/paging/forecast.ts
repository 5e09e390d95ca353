import type { Catalog } from '../../base/catalog';
import type { Diagnostic } from '../../base/diagnostic';
import { plural } from '../../base/figures';
import { zeros, type Memory } from '../../base/memory';
import { isPolicyFile } from '../../own/own-policy';
import { policiesInside } from '../../paging/policies/combiners';
import type { Instance, Policy } from '../../paging/policy';
import { predictionError, type Predictor, type PredictorInput } from '../../paging/predictions/predictors';
import type { Trace } from '../../trace/trace';
import { ALL_POLICIES, type Choices, type PredictionFields } from '../results';

/** One predictor's predictions for one trace. They are made on first use, and all policies and runs share them. */
export class Forecast {
  private made?: Required<Pick<Instance, 'predictions'>> & Pick<Instance, 'initialPredictions'>;
  private error?: number;

  constructor(
    readonly predictor: Predictor,
    readonly input: PredictorInput & { warmup: number },
    private readonly memory: Memory,
  ) {}

  /** To add to an instance. */
  get values() {
    if (this.made) return this.made;
    const predictions = zeros<Float64Array>(this.memory, Float64Array, this.input.requests.length);
    const initialPredictions = this.predictor.predict(this.input, predictions) ?? undefined;
    return (this.made = { predictions, initialPredictions });
  }

  /** To add to the result of a policy that read them. */
  get fields(): PredictionFields {
    const { predictor, input } = this;
    this.error ??= predictionError(input, this.values.predictions, input.warmup);
    return {
      predictor: predictor.id,
      predictionError: this.error,
      ...(predictor.isDrawn && { predictorSeed: input.seed }),
    };
  }

  /** Why there are none, if there are none. */
  refusalFor({ availableColumns }: Trace): string | undefined {
    if (this.predictor.id !== 'column' || this.input.column) return undefined;
    return availableColumns?.includes('prediction')
      ? 'it goes by predictions, and the trace was read without its prediction column'
      : 'the predictor is column, and the trace has no prediction column';
  }

  /** A column that may mean something else than it is taken for. */
  get warnings(): Diagnostic[] {
    const { column } = this.input;
    if (this.predictor.id !== 'column' || !column) return [];
    const blank = column.reduce((count, time) => count + Number(Number.isNaN(time)), 0);
    const past = column.reduce((count, time, index) => count + Number(time <= index + 1), 0);
    return [
      blank > 0 && `The prediction is missing for ${plural(blank, 'request')}, and is taken as never`,
      past > 0 &&
        `The prediction is not in the future for ${plural(past, 'request')}; it must be the number of the page's next request, from 1, or inf for never`,
    ].flatMap((message) => (message ? { severity: 'warning', message } : []));
  }
}

export function defaultPredictor({ availableColumns, columns }: Trace): string {
  return (columns?.prediction ?? availableColumns?.includes('prediction')) ? 'column' : 'popu';
}

/** Whether a run needs the trace's prediction column, if it has one. */
export function needsPredictionColumn(
  { policies, predictor }: Choices,
  directives: Trace['directives'],
  catalog: Catalog<Policy>,
): boolean {
  const written = (wanted: string) => directives.find(({ name }) => name === wanted)?.values.map(({ text }) => text);
  // The catalog may not know a policy file yet.
  const mayRead = (id: string) =>
    id.toLowerCase() === ALL_POLICIES || policiesInside(id).some(isPolicyFile) || catalog.find(id)?.readsPredictions;
  const chosen = (predictor ?? written('predictor')?.[0])?.trim().toLowerCase();
  return chosen ? chosen === 'column' : Boolean((policies ?? written('policies'))?.some(mayRead));
}
