/** A multiple of four, so that Base64 is cut between its groups. */
const PIECE_LENGTH = 65_536;

/** Tests long text piece by piece: V8 may run a pattern with a stack entry for each character, and run out. */
export function everyPiece(text: string, test: (piece: string, isFirst: boolean, isLast: boolean) => boolean): boolean {
  for (let start = 0; start < text.length; start += PIECE_LENGTH) {
    const end = start + PIECE_LENGTH;
    if (!test(text.slice(start, end), start === 0, end >= text.length)) return false;
  }
  return true;
}
