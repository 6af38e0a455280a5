import { parse } from 'csv-parse/sync';
import { attempt, readText, UnreadableFile } from './read-text';

export interface Table {
  /** Cells by their headings, as they were typed. */
  readonly rows: Record<string, unknown>[];
  /** The line of the file on which each row starts. */
  readonly lines: number[];
}

/** Marks the line of headings, which may stand below a title, and shows what parts its cells. */
const EMAIL_HEADING = /(?:^|([,;\t|]))[\s"]*e[-_ ]?mail[^\S\t]*"?[^\S\t]*(?:([,;\t|])|$)/i;

export function readCsv(path: string): Table {
  const text = readText(path).split(/\r\n?|\n/);
  const top = text.findIndex((line) => EMAIL_HEADING.test(line));
  if (top < 0) throw new UnreadableFile('no line has the heading "Email"');
  const [, before, after] = EMAIL_HEADING.exec(text[top]!)!;

  const starts = [top + 1];
  const [headings, ...records] = attempt(
    () =>
      // The title is blanked and not cut, so that the parser counts the file's own lines.
      parse(text.fill('', 0, top).join('\n'), {
        delimiter: after ?? before ?? ',',
        from_line: top + 1,
        relax_column_count: true,
        ltrim: true,
        on_record: (record, { lines }) => (starts.push(lines + 1), record),
      }),
    (error) => `it is not valid CSV from line ${starts.at(-1)} on (${error.message.split(':')[0]})`,
  );
  return { rows: records.map((cells) => rowOf(headings!, cells)), lines: starts.slice(1) };
}

/** No cell is lost: one without a heading gets its number, and those under the same heading become a list. */
function rowOf(headings: string[], cells: string[]): Record<string, unknown> {
  const row: Record<string, unknown> = Object.create(null);
  for (const [index, cell] of cells.entries()) {
    const heading = headings[index] || (cell.trim() && `Column ${index + 1}`);
    if (heading) row[heading] = heading in row ? [row[heading], cell].flat() : cell;
  }
  return row;
}
