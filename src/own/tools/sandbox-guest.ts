// The build turns this file into the text that the sandbox evaluates.
import { evaluateModule, type WrappedModule } from '../runtime/module-scope';
import { PolicyRuntime, type Operation } from '../runtime/policy-runtime';
import { toWire } from './wire';

export function connect(wrapped: WrappedModule, code: string) {
  const runtime = new PolicyRuntime(() => evaluateModule(wrapped, code));
  return {
    pulse: runtime.pulse,
    answer: (operation: Operation, argument: string) => toWire(runtime.answer(operation, JSON.parse(argument))),
    forget: () => runtime.forget(),
  };
}
