import { seeded } from './seeded';

/** A random convex MathProg model that uses every kind of term. Tight limits make most of them inconsistent. */
export function convexModel(seed, { columns = 3, rows = 4, tight = true, free = 0.3, hard = 0.15, scale = 1 } = {}) {
  const random = seeded(seed);
  const whole = (least, most) => least + Math.floor(random() * (most - least + 1));
  const pick = (choices) => choices[whole(0, choices.length - 1)]();
  const signed = () => `x${whole(1, columns)}`;
  const positive = () => `p${whole(1, columns)}`;
  const affine = () => `(${whole(1, 3)}*${signed()} - ${whole(1, 3)}*${positive()} + ${scale * whole(-6, 6)})`;
  const convex = () =>
    pick([
      () => `${affine()}^2`,
      () => `abs${affine()}`,
      () => `max(${affine()}, ${affine()}, 0)`,
      () => `exp(${affine()}/${4 * scale})`,
      () => `-log(${positive()} + 2*${positive()})`,
      () => `-sqrt(${positive()})`,
      () => `1/${positive()}`,
      () => `${positive()}^1.5`,
      () => `sqrt(${affine()}^2 + ${affine()}^2)`,
      () => `-min(${affine()}, log(${positive()}))`,
      () => `(abs${affine()} + 1)^2`,
      () => 'p1*log(p1)',
      () => '(2*x1^2 + 2*x1*p1 + 2*p1^2)',
      affine,
    ]);
  const expression = () => Array.from({ length: whole(1, 3) }, () => `${whole(1, 3)} * (${convex()})`).join(' + ');
  const each = (count, line) => Array.from({ length: count }, (_, k) => line(k + 1));
  const upper = () => (random() < free ? '' : `, <= ${scale * whole(3, 12)}`);
  return [
    ...each(columns, (j) => `var x${j}${random() < free ? '' : ` >= ${-scale * whole(0, 9)}${upper()}`};`),
    ...each(columns, (j) => `var p${j} >= ${whole(1, 10) / 10}${upper()};`),
    `minimize cost: ${expression()} + ${each(columns, (j) => `(x${j} - 1)^2 + p${j}^2`).join(' + ')};`,
    ...each(
      rows,
      (i) =>
        `${random() < hard ? `# @hard r${i}\n` : ''}s.t. r${i}: ${expression()} <= ${scale * (tight ? whole(-9, 9) : whole(10, 90))};`,
    ),
    'end;\n',
  ].join('\n');
}
