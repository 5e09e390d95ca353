import { InputError } from '../base/diagnostic';

const refuse = () => Promise.reject(new InputError('A browser cannot write to a path.'));

export { refuse as replaceWhole, refuse as writeDraft };
