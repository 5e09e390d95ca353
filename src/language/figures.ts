export { count, plural } from '../base/figures';
