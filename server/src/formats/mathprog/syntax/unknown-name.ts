import { nearestName, quoted } from '../../../model/names';
import type { Span } from '../../../model/span';
import { Fault } from '../fault';

/** A fault that offers the known name which this one is likely a slip for. */
export function unknownName(name: string, span: Span, known: Iterable<string>, problem: string): Fault {
  const nearest = nearestName(name, known);
  const message = `${quoted(name)} ${problem}.${nearest ? ` Did you mean ${quoted(nearest)}?` : ''}`;
  const fixes = nearest ? [{ title: `Change to ${quoted(nearest)}`, edits: [{ span, text: nearest }] }] : [];
  return new Fault('unknown-name', message, span, { fixes });
}
