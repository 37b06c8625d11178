import type { Result } from '../engine/result';
import type { Model } from '../model/model';
import {
  TABLE_PAGE_LIMIT,
  type ConflictView,
  type Derivation,
  type Dimension,
  type Heading,
  type Verdict,
} from '../protocol-panel';
import { formatInteger } from '../report/number';
import type { Iterate } from '../solve/iterate';
import { conflictView, separatorView } from './conflict';
import { methodCaption, planHeading, rowsHeading } from './headings';
import { caption, escapeHtml, tag, type Content, type Markup } from './html/markup';
import { REPORT_STYLE } from './html/style';
import { pictureFigure, plotPicture } from './html/svg';
import { primalPlane } from './plane/primal';
import { plotsOf } from './plots';
import type { Run } from './run';
import { tablePage } from './table/table';
import { verdictView } from './verdict';

const MAX_CONFLICTS = 20;
const PLOT_HEIGHT = 170;

/** The panel's content as one page that loads nothing and runs nothing. `remarks` go above the verdict. */
export function htmlReport(
  model: Model,
  result: Result,
  iterates: readonly Iterate[],
  remarks: readonly string[] = [],
): string {
  const { problem } = model;
  const name = model.files[0].path.split(/[\\/]/).at(-1) ?? '';
  const body = tag(
    'body',
    {},
    caption([`Farkas report on ${name}.`, ...remarks].join(' ')),
    verdictSection(verdictView(problem, result)),
    ...conflictSections(model, result),
    separatorSection(separatorView(model, result)),
    tableSection(model, result, 'row', rowsHeading(problem, result)),
    tableSection(model, result, 'column', planHeading(problem, result)),
    figureSection({ model, result, iterates }),
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(name)}: ${result.status}</title>
<style>${REPORT_STYLE}</style>
</head>
${body.html}
</html>
`;
}

function section(title: string, ...content: Content[]): Markup {
  return tag('section', {}, tag('h2', {}, title), ...content);
}

function scrolling(table: Markup): Markup {
  return tag('div', { class: 'long', tabindex: 0 }, table);
}

function verdictSection({ headline, explanation, facts, details }: Verdict): Markup {
  const items = facts.map(({ label, value, note }) =>
    tag('div', {}, tag('dt', {}, label), tag('dd', {}, value), tag('dd', { class: 'caption' }, note)),
  );
  return tag(
    'header',
    {},
    tag('h1', {}, headline),
    tag('p', {}, explanation),
    tag('dl', {}, ...items),
    caption(details),
  );
}

function conflictSections(model: Model, { conflicts }: Result): Content[] {
  const title = (k: number): string => (conflicts.length > 1 ? `Conflict ${k + 1} of ${conflicts.length}` : 'Conflict');
  return conflicts
    .slice(0, MAX_CONFLICTS)
    .map((conflict, k) => conflictSection(title(k), conflictView(model, conflict)));
}

function conflictSection(title: string, { headline, groups, notes, warnings, derivation }: ConflictView): Markup {
  const lines = groups
    .flatMap((group) => group.members)
    .map(({ target, algebra, place }) =>
      tag(
        'tr',
        {},
        tag('th', {}, target.ref.name),
        tag('td', {}, tag('code', {}, algebra)),
        tag('td', { class: 'caption' }, place),
      ),
    );
  return section(
    title,
    tag('p', {}, headline),
    scrolling(tag('table', {}, ...lines)),
    ...warnings.map((warning) => tag('p', {}, warning)),
    ...notes.map(caption),
    derivation && tag('h3', {}, derivation.title),
    derivation && stepList(derivation),
  );
}

function separatorSection(derivation: Derivation | null): Content {
  return derivation && section('Separating hyper-surface', tag('p', {}, derivation.title), stepList(derivation));
}

function stepList({ steps }: Derivation): Markup {
  const items = steps.map(({ text, lines }) => {
    const sum = lines.map(({ factor, algebra, target }) =>
      tag('div', {}, target && `${factor} ${target.ref.name}: `, tag('code', {}, algebra)),
    );
    return tag('li', {}, text, sum.length > 0 && tag('div', { class: 'sum' }, ...sum));
  });
  return tag('ol', {}, ...items);
}

function tableSection({ problem }: Model, result: Result, of: Dimension, heading: Heading | null): Content {
  const page = tablePage(
    problem,
    result,
    { of, filter: '', all: false, grouped: false, expanded: [] },
    0,
    TABLE_PAGE_LIMIT,
  );
  if (!heading || !page) return null;
  const labels = ['Name', ...page.columns.map(({ label }) => label)];
  const lines = page.lines.map(({ name, badge, cells }) =>
    tag('tr', {}, tag('th', {}, badge ? `${name} (${badge})` : name), ...cells.map((cell) => tag('td', {}, cell))),
  );
  const header = tag('thead', {}, tag('tr', {}, ...labels.map((label) => tag('th', {}, label))));
  const cut = page.total > lines.length ? ` The ${formatInteger(lines.length)} largest are listed.` : '';
  const table = tag('table', { class: 'numbers' }, header, tag('tbody', {}, ...lines));
  return section(heading.title, caption(heading.caption), scrolling(table), caption(`${page.count}.${cut}`));
}

function figureSection(run: Run): Content {
  if (run.iterates.length === 0) return null;
  const plane = primalPlane(run, null);
  const plots = plotsOf(run, null).map((plot) => pictureFigure(plotPicture(plot), PLOT_HEIGHT));
  const figures = tag('div', { class: 'figures' }, ...plots, plane && pictureFigure(plane));
  return section('How the iterates got there', caption(methodCaption(run)), figures);
}
