import { VISIBILITIES, type Visibility } from '../../../shared/vocabulary.ts';
import { oneOf } from './json.ts';

/** A reply inherits this, so anything unknown (`local`, `list`, `mutuals_only`) reads as the narrowest. */
export function parseVisibility(value: unknown): Visibility {
  return oneOf(VISIBILITIES, value) ?? 'direct';
}
