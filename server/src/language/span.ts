import type { Span } from '../model/span';

/** Whether two spans overlap or meet. */
export function touches(a: Span, b: Span): boolean {
  return (a.file ?? 0) === (b.file ?? 0) && a.start <= b.end && b.start <= a.end;
}
