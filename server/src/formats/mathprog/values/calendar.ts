const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const DAY = 86_400_000;

/** The numeric fields of str2time: their most digits, least value and greatest value. */
const FIELDS: Readonly<Record<string, readonly [number, number, number] | undefined>> = {
  Y: [4, 1, 4000],
  y: [2, 0, 99],
  m: [2, 1, 12],
  d: [2, 1, 31],
  H: [2, 0, 23],
  M: [2, 0, 59],
  S: [2, 0, 60],
};

type Fields = Record<string, number>;

/** str2time: seconds since 1970 in UTC, or null if the text does not follow the format. */
export function parseTime(text: string, format: string): number | null {
  const fields: Fields = { Y: 1970, m: 1, d: 1, H: 0, M: 0, S: 0, z: 0 };
  let rest = text;
  for (const [piece] of format.matchAll(/%.?|[^ ]/gs)) {
    if (piece.length === 2 && piece !== '%%') rest = rest.trimStart();
    const length = piece.length === 2 && piece !== '%%' ? readField(piece[1], rest, fields) : literal(piece[0], rest);
    if (length === 0) return null;
    rest = rest.slice(length);
  }
  const date = dateOf(fields.Y, fields.m - 1, fields.d);
  if (date.getUTCDate() !== fields.d) return null;
  return date.getTime() / 1000 + 3600 * fields.H + 60 * (fields.M - fields.z) + fields.S;
}

function literal(character: string, text: string): number {
  const trimmed = text.trimStart();
  return trimmed.startsWith(character) ? text.length - trimmed.length + 1 : 0;
}

/** The number of characters read, or 0 if the field is not there. */
function readField(letter: string, text: string, fields: Fields): number {
  if (letter === 'b' || letter === 'h') return readMonth(text.toLowerCase(), fields);
  if (letter === 'z') {
    const zone = /^(?:Z|([+-])([01]\d|2[0-3]):?([0-5]\d))/.exec(text);
    if (zone?.[1]) fields.z = (zone[1] === '-' ? -1 : 1) * (60 * Number(zone[2]) + Number(zone[3]));
    return zone?.[0].length ?? 0;
  }
  const [width, least, greatest] = FIELDS[letter] ?? [0, 0, 0];
  const digits = /^\d+/.exec(text.slice(0, width))?.[0];
  const value = Number(digits);
  if (!digits || value < least || value > greatest) return 0;
  if (letter === 'y') fields.Y = value + (value >= 69 ? 1900 : 2000);
  else fields[letter] = value;
  return digits.length;
}

function readMonth(text: string, fields: Fields): number {
  fields.m = 1 + MONTHS.findIndex((month) => text.startsWith(month.slice(0, 3).toLowerCase()));
  if (fields.m === 0) return 0;
  let length = 3;
  while (length < text.length && text[length] === MONTHS[fields.m - 1][length]) length++;
  return length;
}

/** time2str. Null for a time outside the years 1 to 4000, or an unknown conversion. */
export function formatTime(seconds: number, format: string): string | null {
  const date = new Date(1000 * Math.floor(seconds + 0.5));
  if (!(date.getUTCFullYear() >= 1 && date.getUTCFullYear() <= 4000)) return null;
  const conversions = conversionsOf(date);
  const pieces = Array.from(format.matchAll(/%.?|[^%]+/gs), ([piece]) =>
    piece.startsWith('%') ? conversions[piece.slice(1)] : piece,
  );
  return pieces.includes(undefined) ? null : pieces.join('');
}

function conversionsOf(date: Date): Record<string, string | undefined> {
  const two = (value: number, filler: string = '0'): string => String(Math.floor(value)).padStart(2, filler);
  const [year, day, hour, weekday] = [date.getUTCFullYear(), date.getUTCDate(), date.getUTCHours(), date.getUTCDay()];
  const [month, sinceMonday, clockHour] = [MONTHS[date.getUTCMonth()], (weekday + 6) % 7, hour % 12 || 12];
  // An ISO week belongs to the year of its Thursday.
  const thursday = new Date(date.getTime() + (3 - sinceMonday) * DAY);
  const [Y, y, m, d] = [String(year).padStart(4, '0'), two(year % 100), two(date.getUTCMonth() + 1), two(day)];
  const [H, M, S] = [two(hour), two(date.getUTCMinutes()), two(date.getUTCSeconds())];
  return {
    ...{ Y, y, m, d, H, M, S, '%': '%', C: two(year / 100), e: two(day, ' ') },
    ...{ D: `${m}/${d}/${y}`, F: `${Y}-${m}-${d}`, R: `${H}:${M}`, T: `${H}:${M}:${S}` },
    ...{ B: month, b: month.slice(0, 3), h: month.slice(0, 3) },
    ...{ A: WEEKDAYS[weekday], a: WEEKDAYS[weekday].slice(0, 2), u: String(sinceMonday + 1), w: String(weekday) },
    ...{ I: two(clockHour), k: two(hour, ' '), l: two(clockHour, ' ') },
    ...{ p: hour < 12 ? 'AM' : 'PM', P: hour < 12 ? 'am' : 'pm' },
    j: String(daysIntoYear(date) + 1).padStart(3, '0'),
    U: two((daysIntoYear(date) + 7 - weekday) / 7),
    W: two((daysIntoYear(date) + 7 - sinceMonday) / 7),
    V: two(daysIntoYear(thursday) / 7 + 1),
    G: String(thursday.getUTCFullYear()).padStart(4, '0'),
    g: two(thursday.getUTCFullYear() % 100),
  };
}

function daysIntoYear(date: Date): number {
  return Math.floor((date.getTime() - dateOf(date.getUTCFullYear(), 0, 1).getTime()) / DAY);
}

/** Date.UTC would take the years below 100 for the twentieth century's. */
function dateOf(year: number, month: number, day: number): Date {
  const date = new Date(0);
  date.setUTCFullYear(year, month, day);
  return date;
}
