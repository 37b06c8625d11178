import type { Link } from '../link';
import { DetailCard } from '../table/detail';
import { Table } from '../table/table';
import { Section, type Part } from './section';

/** The rows or the variables, with the selected one in full below them. */
export function tableSection(link: Link, id: 'shifts' | 'plan'): Part {
  const of = id === 'shifts' ? 'row' : 'column';
  const detail = new DetailCard(link);
  const table = new Table(link, of, (first) => detail.suggest(first));
  const load = (): void => {
    table.load();
    detail.load();
  };
  const section = new Section(id, true, load, table.element, detail.element);
  return {
    element: section.element,
    update(summary) {
      detail.setEditable(summary.current);
      section.show(summary[id], summary.resultVersion);
    },
    select(ref) {
      if (ref.of !== of) return;
      detail.show(ref);
      if (section.isShown) void table.select(ref);
    },
    reveal: (wanted) => section.reveal(wanted),
  };
}
