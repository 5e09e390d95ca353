import { InputError } from '../../base/diagnostic';
import { figure } from '../../base/figures';
import { ResumableCache } from '../chains/resumable-cache';
import { slotCount, type Instance } from '../policy';
import { PageHeap } from '../structures/page-heap';
import { predictionAt } from './predictors';

/** What every policy that reads predictions declares. */
export const READS_PREDICTIONS = {
  readsPredictions: true,
  seesFuture: true,
  beyondAdversaries: 'it goes by predictions, and an adversary here chooses only the requests',
};

/** A page keeps its latest prediction. The farthest page has the greatest, and ties go to the least recent. */
export abstract class PredictingCache extends ResumableCache {
  /** The cached pages that predictions may choose from. */
  protected readonly candidates: PageHeap;
  /** NaN if the last victim was drawn. */
  private victimPrediction = NaN;

  constructor(private readonly instance: Instance) {
    super(instance);
    if (!instance.predictions) throw new InputError('This policy goes by predictions, and there are none here');
    this.candidates = new PageHeap(instance.pageCount, slotCount(instance), this.lastRequest);
  }

  /** Adds a candidate, or brings its prediction up to date. */
  protected nominate(page: number): void {
    this.candidates.set(page, predictionAt(this.instance, this.lastRequest[page]));
  }

  protected nominateOnly(pages: readonly number[]): void {
    this.candidates.clear();
    for (const page of pages) this.nominate(page);
  }

  protected takeFarthest(): number {
    this.victimPrediction = this.candidates.largestKey();
    return this.candidates.pop();
  }

  protected takeDrawn(page: number): number {
    this.victimPrediction = NaN;
    if (this.candidates.has(page)) this.candidates.delete(page);
    return page;
  }

  protected predictionText(page: number): string {
    return timeText(predictionAt(this.instance, this.lastRequest[page]));
  }

  /** Why `takeFarthest` chose the last victim, if it did. */
  protected farthestReason(among: string): string | undefined {
    const time = this.victimPrediction;
    return Number.isNaN(time)
      ? undefined
      : `its predicted next request, ${timeText(time)}, was the farthest of ${among}`;
  }
}

function timeText(time: number): string {
  if (time === Infinity) return 'never';
  return Math.abs(time) < 1e9 ? figure(time, 1) : time.toExponential(1);
}
