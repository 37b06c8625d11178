import type { Mark } from '../model/input';
import type { SolveOptions } from '../solve/options';

/** The `farkas` section of the client's configuration, checked. docs/editor.md lists it. */
export interface Settings {
  readonly options: SolveOptions;
  readonly solveOnSave: boolean;
  readonly repairTimeLimit: number;
  readonly marks: readonly Mark[];
  /** Data files by the pattern of a model's file name. */
  readonly data: Readonly<Record<string, readonly string[]>>;
  /** One sentence for each value that was ignored. */
  readonly complaints: readonly string[];
}

interface Rule<T> {
  readonly expected: string;
  readonly accepts: (value: unknown) => value is T;
}

function rule<T>(expected: string, accepts: (value: unknown) => boolean): Rule<T> {
  return { expected, accepts: accepts as Rule<T>['accepts'] };
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

const numberWhere = (expected: string, holds: (value: number) => boolean): Rule<number> =>
  rule(expected, (value) => typeof value === 'number' && Number.isFinite(value) && holds(value));
const oneOf = <T extends string>(...choices: T[]): Rule<T> =>
  rule(choices.join(' or '), (value) => choices.includes(value as T));
const eachIs = <T>({ expected, accepts }: Rule<T>): Rule<Record<string, T>> =>
  rule(
    `an object in which each value is ${expected}`,
    (value) => isObject(value) && Object.values(value).every(accepts),
  );

const POSITIVE = numberWhere('a positive number', (value) => value > 0);
const COUNT = numberWhere('a positive whole number', (value) => value > 0 && Number.isInteger(value));
const SWITCH = rule<boolean>('true or false', (value) => typeof value === 'boolean');
const TEXTS = rule<string[]>(
  'a list of strings',
  (value) => Array.isArray(value) && value.every((item) => typeof item === 'string'),
);

const DEFAULT_REPAIR_SECONDS = 30;

/** Editors do not enforce the settings' schema, so a value may be anything. */
export function parseSettings(section: unknown): Settings {
  const complaints: string[] = [];

  function read<T>(group: string, key: string, { expected, accepts }: Rule<T>): T | undefined {
    const values = isObject(section) ? section[group] : undefined;
    const value = isObject(values) ? values[key] : undefined;
    if (accepts(value)) return value;
    if (value !== undefined && value !== null)
      complaints.push(`farkas.${group}.${key} is ignored: it must be ${expected}.`);
    return undefined;
  }

  const average = read('subgradient', 'average', oneOf('auto', 'step', 'power'));
  const weights = Object.entries(read('marks', 'weights', eachIs(POSITIVE)) ?? {});
  return {
    options: {
      method: read('solve', 'method', oneOf('auto', 'subgradient')),
      timeLimit: read('solve', 'timeLimit', POSITIVE),
      iterations: read('subgradient', 'iterations', COUNT),
      step: read('subgradient', 'step', POSITIVE),
      average: average === 'auto' ? undefined : average,
      power: read(
        'subgradient',
        'power',
        numberWhere('a number from 0 up', (value) => value >= 0),
      ),
      eta: read('subgradient', 'eta', oneOf('zero', 'conditional')),
      start: read('subgradient', 'start', eachIs(numberWhere('a number', () => true))),
    },
    solveOnSave: read('solve', 'onSave', SWITCH) ?? false,
    repairTimeLimit: read('repair', 'timeLimit', POSITIVE) ?? DEFAULT_REPAIR_SECONDS,
    marks: [
      ...(read('marks', 'hard', TEXTS) ?? []).map((rows): Mark => ({ kind: 'hard', rows })),
      ...weights.map(([rows, weight]): Mark => ({ kind: 'weight', rows, weight })),
    ],
    data: read('mathprog', 'data', eachIs(TEXTS)) ?? {},
    complaints,
  };
}
