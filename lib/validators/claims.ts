import { cached, isDate, NONE } from '../support/objects.js';
import { createSideTable } from '../support/side-table.js';

/** One record's use of a value that must be unique. */
export interface Claim {
  /** The same for all records of one row. */
  readonly row: unknown;
  /** Whether its row will meet a rule's conditions. */
  meets(conditions: readonly (readonly [string, unknown])[]): Promise<boolean>;
}

/** The values that the records of one run have used. No store knows of them yet, as none of the records is saved. */
export class Claims {
  /** Most runs have one claim, which needs no index. */
  private first: readonly [readonly unknown[], Claim] | undefined;
  private byKey: Map<string, Map<unknown, Claim>> | undefined;
  private numbers: Map<object, number> | undefined;

  /** Notes a claim, and gives those that other rows made before on the same values. Objects count by identity. */
  stake(values: readonly unknown[], claim: Claim): Iterable<Claim> {
    if (!this.first) {
      this.first = [values, claim];
      return NONE;
    }
    if (!this.byKey) this.file(...this.first);
    return before(claim, this.file(values, claim));
  }

  private file(values: readonly unknown[], claim: Claim): ReadonlyMap<unknown, Claim> {
    const key = JSON.stringify(values.map((value) => this.spell(value)));
    const claims = cached((this.byKey ??= new Map()), key, () => new Map<unknown, Claim>());
    return claims.has(claim.row) ? claims : claims.set(claim.row, claim);
  }

  private spell(value: unknown): unknown {
    if (value === null) return null;
    if (isDate(value)) return value.toISOString();
    if (ArrayBuffer.isView(value)) return { bytes: String([...(value as Uint8Array)]) };
    const isReference = typeof value === 'object' || typeof value === 'function';
    const numbers = (this.numbers ??= new Map());
    return isReference ? cached(numbers, value, () => numbers.size) : String(value);
  }
}

function* before({ row }: Claim, claims: ReadonlyMap<unknown, Claim>): Iterable<Claim> {
  for (const earlier of claims.values()) {
    if (earlier.row === row) return;
    yield earlier;
  }
}

const claimsByRun = /* @__PURE__ */ createSideTable<Claims>();

export const claimsOf = (run: object): Claims => cached<object, Claims>(claimsByRun, run, () => new Claims());
