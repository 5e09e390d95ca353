// The points and tasks that a trace's directives name.
import { SourceMap, SourceRecorder } from '../../trace/source-map';
import type { Trace } from '../../trace/trace';
import { quotePage } from '../../trace/write';

const MOST_NAMES = 500;

/** For completion: the tasks, and then the points of a tree or a graph. */
export function declaredNames(trace: Trace) {
  const suggest = (description: string, directive: string, leading: number) =>
    [...new Set(leadingValues(trace, directive, leading).map(({ text }) => text))].map((name) => ({
      word: quotePage(name),
      description,
    }));
  return [...suggest('task', 'task', 1), ...suggest('point', 'edge', 2)].slice(0, MOST_NAMES);
}

/** A task system with no requests serves its tasks in order, so their names stand for the requests. */
export function taskLinesAsRequests(trace: Trace): SourceMap | undefined {
  const names = leadingValues(trace, 'task', 1);
  if (trace.requests.length > 0 || names.length === 0) return undefined;
  const source = new SourceRecorder();
  names.forEach(({ range }, request) => source.addToken(range, request, 1));
  return new SourceMap(source);
}

function leadingValues({ directives }: Trace, directive: string, count: number) {
  return directives.flatMap(({ name, values }) => (name === directive ? values.slice(0, count) : []));
}
