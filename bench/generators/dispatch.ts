import type { Random } from './random';

const HOURS = 100;

const MODEL = `set UNIT;
param last_hour;
set HOUR := 1..last_hour;
param capacity{UNIT};
param fuel{UNIT};
param soot{UNIT};
param demand{HOUR};
param cap{HOUR};

var power{u in UNIT, h in HOUR} >= 0, <= capacity[u];

minimize cost: sum{u in UNIT, h in HOUR} (fuel[u] * power[u,h] + 50 * exp(power[u,h] / capacity[u]));
s.t. serve{h in HOUR}: sum{u in UNIT} power[u,h] >= demand[h];
s.t. ramp{u in UNIT, h in HOUR: h > 1}: -capacity[u] / 10 <= power[u,h] - power[u,h-1] <= capacity[u] / 10;
s.t. emissions{h in HOUR}: sum{u in UNIT} soot[u] * power[u,h]^2 <= cap[h];
`;

/**
 * A convex model in MathProg: power units with exponential costs and quadratic emissions. Running all at one load is
 * feasible, unless the middle hour's cap is below demand²/Σ(1/soot), the least that any dispatch emits.
 */
export function dispatch(variables: number, feasible: boolean, random: Random): string {
  const units = Array.from({ length: Math.max(2, Math.round(variables / HOURS)) }, () => ({
    capacity: random.integer(50, 150),
    fuel: random.integer(10, 40),
    soot: random.integer(5, 20) / 1000,
  }));
  const total = (of: (unit: (typeof units)[number]) => number): number => units.reduce((sum, u) => sum + of(u), 0);
  const hours = Array.from({ length: HOURS }, (_, k) => {
    const load = 0.45 + 0.025 * Math.abs((k % 24) - 12);
    const demand = Math.floor(load * total((unit) => unit.capacity));
    const reachable = 1.05 * total((unit) => unit.soot * (load * unit.capacity) ** 2);
    const unreachable = (0.9 * demand ** 2) / total((unit) => 1 / unit.soot);
    return `  ${k + 1} ${demand} ${(!feasible && k === HOURS / 2 ? unreachable : reachable).toFixed(2)}`;
  });
  const unitLines = units.map(({ capacity, fuel, soot }, k) => `  u${k + 1} ${capacity} ${fuel} ${soot}`);
  return `${MODEL}
data;
param last_hour := ${HOURS};
param : UNIT : capacity fuel soot :=\n${unitLines.join('\n')};
param : demand cap :=\n${hours.join('\n')};
end;
`;
}
