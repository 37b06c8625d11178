import type { Finding, Severity } from './finding';
import type { Span } from './span';

type Details = Pick<Finding, 'related' | 'fixes' | 'disputed'>;

const SHOWN_PER_CODE: Record<Severity, number> = { error: 20, warning: 20, info: 5 };

/** A conflict repeats the disputed readings on its lines, so more of those are kept. */
const DISPUTED_WARNINGS_SHOWN = 100;

/** Collects findings. Of each code it keeps the first few, and says on the last of them how many more there are. */
export class FindingLog {
  errors: number = 0;
  private readonly byCode = new Map<string, { kept: Finding[]; more: number }>();

  error(code: string, message: string, span: Span, details?: Details): void {
    this.add({ severity: 'error', code, message, span, ...details });
  }

  warning(code: string, message: string, span: Span, details?: Details): void {
    this.add({ severity: 'warning', code, message, span, ...details });
  }

  info(code: string, message: string, span: Span, details?: Details): void {
    this.add({ severity: 'info', code, message, span, ...details });
  }

  add(finding: Finding): void {
    if (finding.severity === 'error') this.errors++;
    const entry = this.byCode.get(finding.code) ?? { kept: [], more: 0 };
    this.byCode.set(finding.code, entry);
    const shown = finding.disputed && finding.severity === 'warning' ? DISPUTED_WARNINGS_SHOWN : 0;
    if (entry.kept.length >= Math.max(shown, SHOWN_PER_CODE[finding.severity])) entry.more++;
    else entry.kept.push({ ...finding, span: plainSpan(finding.span) });
  }

  /** Whether further findings with this code are only counted, so that costly details can be left out. */
  isFull(code: string): boolean {
    return (this.byCode.get(code)?.more ?? 0) > 0;
  }

  /** In the order of the text. */
  findings(): Finding[] {
    const all = [...this.byCode.values()].flatMap(({ kept, more }) => {
      const last = kept[kept.length - 1];
      return more === 0 ? kept : kept.with(-1, { ...last, message: `${last.message} (${more} more like this.)` });
    });
    return all.sort((a, b) => (a.span.file ?? 0) - (b.span.file ?? 0) || a.span.start - b.span.start);
  }
}

/** A copy that holds nothing else. Readers pass their tokens and records as spans. */
export function plainSpan({ start, end, file }: Span): Span {
  return file === undefined ? { start, end } : { start, end, file };
}
