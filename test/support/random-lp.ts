import { seeded } from './seeded';

/**
 * A small random LP that any reader takes the same way. Small whole numbers make ties and degeneracy common. Rows,
 * columns and single entries are scaled by up to so many powers of two, which both decimals and doubles hold exactly.
 */
export function randomLp(seed, { rowBits = 0, columnBits = 0, entryBits = 0, size = 6 } = {}) {
  const random = seeded(seed);
  const whole = (least, most) => least + Math.floor(random() * (most - least + 1));
  const scale = (bits) => 2 ** whole(-bits, bits);
  const decimal = (value) => value.toPrecision(90).replace(/\.?0*(e|$)/, '$1');
  const columns = Array.from({ length: whole(1, size) }, (_, j) => ({ name: `x${j}`, unit: scale(columnBits) }));
  const sum = (factor) =>
    columns
      .map(
        ({ name, unit }) =>
          `${random() < 0.5 ? '+' : '-'} ${decimal(random() < 0.3 ? 0 : whole(1, 3) * scale(entryBits) * unit * factor)} ${name}`,
      )
      .join(' ');
  const row = (_, i) => {
    const factor = scale(rowBits);
    return ` r${i}: ${sum(factor)} ${['<=', '<=', '>=', '>=', '='][whole(0, 4)]} ${decimal((random() < 0.4 ? 0 : whole(-5, 5)) * factor)}`;
  };
  const bound = ({ name, unit }) => {
    const lower = whole(-3, 2);
    return [
      ` ${name} free`,
      ` ${name} >= 0`,
      ` ${decimal(lower / unit)} <= ${name} <= ${decimal((lower + whole(0, 5)) / unit)}`,
    ][whole(0, 2)];
  };
  const rows = Array.from({ length: whole(1, size) }, row);
  return [
    random() < 0.5 ? 'Minimize' : 'Maximize',
    ` f: ${sum(1)}`,
    'Subject To',
    ...rows,
    'Bounds',
    ...columns.map(bound),
    'End\n',
  ].join('\n');
}
