import { Exclude, Transform } from 'class-transformer';
import {
  anyOf,
  Attribute,
  Inclusion,
  Length,
  Nested,
  nullable,
  oneOf,
  Presence,
  recordOf,
  tuple,
  Upload,
} from 'proviso';

class Line {
  @Transform(({ value }) => value.trim()) @Presence() sku: string;
  @Attribute('integer') quantity;
  @Exclude() @Attribute('boolean') isFree;
  @Attribute('file') photo;
}

export class Order {
  @Transform(({ value }) => value.trim()) @Attribute('string') name;
  @Attribute('string') @Length({ maximum: 3, allowNil: true }) note;
  @Attribute('decimal') price;
  @Attribute('number') id;
  @Attribute('date') due;
  @Attribute('date', { nullable: false }) start;
  @Attribute('datetime') at;
  @Attribute('time') opens;
  @Attribute('boolean') agreed;
  @Attribute('string') @Inclusion({ in: ['s', 'm'], allowNil: true }) size;
  @Attribute(oneOf(1, 2)) level;
  @Attribute(['string']) @Presence({ on: 'tagged' }) tags;
  @Attribute(['integer']) ids;
  @Attribute(['integer'], { separator: ',' }) codes;
  @Attribute([nullable('number')]) readings;
  @Attribute(tuple('number', 'number')) point;
  @Attribute(anyOf('integer', ['integer'])) either;
  @Attribute(recordOf('integer')) qty;
  @Nested(() => Line) first;
  @Nested(() => [Line]) lines;
  @Attribute('file') @Upload({ maxSize: '1 kB', accept: 'image/*' }) avatar;
  @Attribute(['file']) scans;
}

export class Settings {
  @Attribute('boolean', { checkbox: true }) newsletter = true;
  @Attribute('boolean') listed = true;
  @Attribute('string') name;
}

export type Transport = 'query' | 'urlencoded' | 'multipart' | 'json';

export interface FormCase {
  readonly title: string;
  readonly Class: new () => object;
  readonly options: object;
  readonly transports: Transport[];
  /** A query string, a form's entries, or for JSON the body. */
  readonly sent: unknown;
  /** The value as JSON, or the errors as `pointer:code`. */
  readonly expected: unknown;
}

const png = (name = 'a.png', size = 3) => new File([new Uint8Array(size)], name, { type: 'image/png' });
const untouched = () => new File([], '', { type: 'application/octet-stream' });
const day = (text) => `${text}T00:00:00.000Z`;

const PATCH = { partial: true };
const TRANSFORMED = { classTransformer: true };
const TWO_LINES = { lines: [{ sku: 'a' }, { sku: 'b' }] };

type Row = [sent: unknown, expected: unknown, options?: object, Class?: new () => object];

const TEXT: Row[] = [
  ['price=1.250', { price: '1250' }, { coerce: { decimal: ',' } }],
  ['due=&tags=&name=', { name: '' }],
  ['due=&tags=&name=', { name: '', due: null, tags: [] }, PATCH],
  ['due=&tags=&first=', { due: null, tags: [], first: null }, { ...PATCH, ...TRANSFORMED }],
  ['first[quantity]=', { first: { quantity: null } }, PATCH],
  ['lines[0][sku]=a&lines[0][quantity]=', { lines: [{ sku: 'a' }] }, PATCH],
  ['start=', ['/start:blank'], PATCH],
  ['lines[0][sku]=a&lines[1][sku]=b', TWO_LINES],
  ['lines[0][sku]=+a&lines[1][sku]=b+&lines[1][isFree]=1', TWO_LINES, TRANSFORMED],
  ['lines.0.sku=+a&lines.1.sku=b', TWO_LINES, TRANSFORMED],
  ['lines[0].sku=a&lines[1].sku=b', TWO_LINES],
  ['lines[0][sku]=a&lines[1].sku=b', TWO_LINES],
  ['lines[][sku]=a&lines[][sku]=b', TWO_LINES],
  [
    'lines[][sku]=a&lines[][quantity]=1&lines[][sku]=b&lines[][quantity]=2',
    {
      lines: [
        { sku: 'a', quantity: 1 },
        { sku: 'b', quantity: 2 },
      ],
    },
  ],
  ['lines[7][sku]=b&lines[2][sku]=a', TWO_LINES],
  ['lines[999][sku]=b&lines[2][sku]=a', TWO_LINES],
  ['lines[999][sku]=b&lines[2][sku]=a', TWO_LINES, TRANSFORMED],
  ['lines[0][sku]=a&lines[5][sku]=', ['/lines/1/sku:blank']],
  ['qty[3]=1', { qty: { 3: 1 } }],
  ['qty[3]=1&qty[999]=2&qty[5]=', { qty: { 3: 1, 999: 2 } }, TRANSFORMED],
  ['tags[]=&tags[]=a', { tags: ['a'] }],
  ['tags=&tags=a', { tags: ['a'] }, TRANSFORMED],
  ['tags[]=', ['/tags:blank'], { context: 'tagged' }],
  ['ids=101,102,103', ['/ids:invalid_type:ambiguous_list'], { coerce: { decimal: '.' } }],
  ['ids=101,102&ids=103', ['/ids:invalid_type:ambiguous_list'], { coerce: { decimal: '.' } }],
  ['codes=101,102,+103&codes=104', { codes: [101, 102, 103, 104] }, { coerce: { decimal: '.' } }],
  ['id=1234567890123456789', ['/id:invalid_type']],
  ['name=a', { newsletter: false, listed: true, name: 'a' }, {}, Settings],
  ['name=a', { newsletter: false, name: 'a' }, PATCH, Settings],
  ['newsletter=on', { newsletter: true, listed: true }, {}, Settings],
  ['agreed=0&agreed=1', { agreed: true }],
  ['note=a%0D%0Ab', { note: 'a\nb' }],
  ['size=+m+&level=+2', { size: 'm', level: 2 }],
  ['name=a&name=b', ['/name:invalid_type']],
  ['name=a&name=b', ['/name:invalid_type'], TRANSFORMED],
  ['opens=09:30&due=2024-03', { opens: '09:30', due: day('2024-03-01') }],
  ['at=2024-07-01T12:00', { at: '2024-07-01T10:00:00.000Z' }, { coerce: { timeZone: 'Europe/Vienna' } }],
  ['readings[]=1&readings[]=&readings[]=3', { readings: [1, null, 3] }],
  ['point[0]=1.5&point[1]=2', { point: [1.5, 2] }],
  ['point[0]=1.5&point[1]=', ['/point/1:invalid_type']],
  ['either=1', { either: 1 }],
  ['either[0]=1&either[1]=&either[2]=2', { either: [1, 2] }],
  ['first={"sku":"a","quantity":2}', { first: { sku: 'a', quantity: 2 } }],
  ['lines=[{"sku":" a","isFree":true},{"sku":"b"}]', TWO_LINES, TRANSFORMED],
  ['first={"sku":', ['/first:invalid_type']],
  ['avatar=a.png', ['/avatar:invalid_type']],
  ['avatar[name]=a.png&avatar[size]=3&avatar[type]=image/png&avatar[originalname]=a.png', ['/avatar:invalid_type']],
];

const FILES: Row[] = [
  [
    [
      ['avatar', png()],
      ['name', 'a'],
    ],
    { name: 'a', avatar: 'a.png image/png 3' },
  ],
  [
    [
      ['avatar', png()],
      ['scans', png('b.png')],
    ],
    { avatar: 'a.png image/png 3', scans: ['b.png image/png 3'] },
    TRANSFORMED,
  ],
  [
    [
      ['scans[]', png()],
      ['scans[]', png('b.png', 0)],
    ],
    { scans: ['a.png image/png 3', 'b.png image/png 0'] },
  ],
  [
    [
      ['lines[0][photo]', png()],
      ['lines[0][sku]', 'a'],
    ],
    { lines: [{ sku: 'a', photo: 'a.png image/png 3' }] },
  ],
  [
    [
      ['avatar', untouched()],
      ['scans', untouched()],
      ['name', 'a'],
    ],
    { name: 'a' },
    PATCH,
  ],
  [[['avatar', png('a.png', 1001)]], ['/avatar:file_too_large']],
  [[['avatar', new File(['a'], 'a.png', { type: 'text/html' })]], ['/avatar:invalid_media_type']],
  [
    [
      ['avatar', png()],
      ['avatar', png()],
    ],
    ['/avatar:invalid_type'],
  ],
  [[['name', png()]], ['/name:invalid_type']],
  [[['stray', png()]], ['/stray:unknown'], { unknown: 'reject' }],
];

const JSON_BODIES: Row[] = [
  [{ name: 5 }, ['/name:invalid_type'], TRANSFORMED],
  [{ name: null, lines: [{ sku: ' a' }] }, { name: null, lines: [{ sku: 'a' }] }, TRANSFORMED],
  [{ lines: [{ sku: null }, { sku: 5 }] }, ['/lines/0/sku:blank', '/lines/1/sku:invalid_type'], TRANSFORMED],
  [{ avatar: { name: 'a.png', size: 3, type: 'image/png', fields: {}, buffer: [] } }, ['/avatar:invalid_type']],
  [{ first: '{"sku":"a"}' }, ['/first:invalid_type']],
  [{ name: 'a' }, { newsletter: true, listed: true, name: 'a' }, {}, Settings],
];

const casesOf = (rows: Row[], transports: Transport[]): FormCase[] =>
  rows.map(([sent, expected, options = {}, Class = Order]) => ({
    title: `${typeof sent === 'string' ? sent : JSON.stringify(sent, showFiles)} under ${JSON.stringify(options)}`,
    ...{ sent, expected, options, Class, transports },
  }));

export const showFiles = (_, value) =>
  value instanceof Blob ? `${(value as File).name} ${value.type} ${value.size}` : value;

export const FORM_CASES = [
  ...casesOf(TEXT, ['query', 'urlencoded', 'multipart']),
  ...casesOf(FILES, ['multipart']),
  ...casesOf(JSON_BODIES, ['json']),
  ...casesOf(
    [
      '{"name":"Ann","password":"hunter2"}',
      '{"tags":["a&b=c"],"email":"a@b.c","password":"hunter2"}',
      '[{"password":"hunter2"}]',
    ].map((sent) => [sent, [':invalid_type:json_as_form'], { unknown: 'reject' }]),
    ['urlencoded'],
  ),
];
