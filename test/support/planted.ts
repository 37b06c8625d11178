import { seeded } from './seeded';

/**
 * A random linear model whose least violation is known. It starts from a point and multipliers, and one violated row
 * is then made up so that the optimality conditions of (4.3) hold. Orders of magnitude are powers of ten.
 */
export function plantedModel(
  seed,
  {
    rows = 8,
    columns = 6,
    density = 0.6,
    free = 0.3,
    hard = 0.15,
    weighted = 0.2,
    columnOrders = 0,
    rowOrders = 0,
    shiftOrder = 0,
  } = {},
) {
  const random = seeded(seed);
  const whole = (least, most) => least + Math.floor(random() * (most - least + 1));
  const variables = Array.from({ length: columns }, (_, j) => {
    const value = whole(-5, 9);
    const variable = {
      name: `x${j}`,
      position: j,
      value,
      cost: whole(-5, 5),
      order: whole(-columnOrders, columnOrders),
    };
    if (random() < free) return { ...variable, lower: -Infinity, upper: Infinity, reducedCost: 0 };
    const [lower, upper] = [value - whole(0, 1) * whole(1, 6), value + whole(0, 1) * whole(1, 6)];
    const reducedCost = lower === value ? whole(0, 3) : upper === value ? -whole(0, 3) : 0;
    return { ...variable, lower, upper: reducedCost >= 0 && random() < 0.3 ? Infinity : upper, reducedCost };
  });
  const constraints = Array.from({ length: rows - 1 }, () => ({
    coefficients: variables.map(() => (random() < density ? whole(-9, 9) : 0)),
    multiplier: random() < 0.4 ? whole(-3, 3) : 0,
    hard: random() < hard,
  }));
  const balance = variables.map(({ reducedCost }, j) =>
    constraints.reduce((rest, row) => rest - row.multiplier * row.coefficients[j], reducedCost),
  );
  constraints.push({ coefficients: balance, multiplier: 1, hard: false });

  let squares = 0;
  const placed = constraints.map((row, i) => {
    const order = whole(-rowOrders, rowOrders);
    const weight = !row.hard && random() < weighted ? 2 ** whole(-1, 1) : 1;
    const shift = row.hard ? 0 : (row.multiplier * 10 ** (shiftOrder - 2 * order)) / weight ** 2;
    squares += (weight * shift * 10 ** order) ** 2;
    const limit = Number(
      (variables.reduce((sum, { value }, j) => sum + value * row.coefficients[j], 0) - shift).toPrecision(15),
    );
    const side = Math.sign(row.multiplier) || (random() < 0.5 ? 1 : -1);
    const near = limit + side * (row.multiplier === 0 ? whole(0, 4) : 0);
    const far = [side * -Infinity, side * -Infinity, limit, limit - side * whole(1, 5)][whole(0, 3)];
    const [lower, upper] = side > 0 ? [far, near] : [near, far];
    return {
      ...row,
      name: `r${i}`,
      order,
      weight,
      lower: Number(lower.toPrecision(15)),
      upper: Number(upper.toPrecision(15)),
    };
  });
  return { variables, rows: placed, violation: Math.sqrt(squares) };
}

/** The model as LP text. Each variable is measured in its own power of ten, and each row is multiplied by its own. */
export function plantedText({ variables, rows }) {
  const number = (value, order) =>
    Number.isFinite(value) ? String(Number((value * 10 ** order).toPrecision(15))) : value > 0 ? '+inf' : '-inf';
  const sum = (coefficientOf, order) =>
    variables
      .map((variable) =>
        `+ ${number(coefficientOf(variable), order + variable.order)} ${variable.name}`.replace('+ -', '- '),
      )
      .join(' ');
  const rowText = (row) => {
    const terms = sum((variable) => row.coefficients[variable.position], row.order);
    const [lower, upper] = [number(row.lower, row.order), number(row.upper, row.order)];
    if (row.upper === Infinity) return `${terms} >= ${lower}`;
    return row.lower === row.upper
      ? `${terms} = ${upper}`
      : `${row.lower > -Infinity ? `${lower} <= ` : ''}${terms} <= ${upper}`;
  };
  return [
    ...rows.filter((row) => row.hard).map((row) => `\\ @hard ${row.name}`),
    ...rows.filter((row) => row.weight !== 1).map((row) => `\\ @weight ${row.weight} ${row.name}`),
    `Minimize\n cost: ${sum((variable) => variable.cost, 0)}\nSubject To`,
    ...rows.map((row) => ` ${row.name}: ${rowText(row)}`),
    'Bounds',
    ...variables.map(
      ({ name, lower, upper, order }) => ` ${number(lower, -order)} <= ${name} <= ${number(upper, -order)}`,
    ),
    'End\n',
  ].join('\n');
}
