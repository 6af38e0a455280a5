import { Injectable } from '@nestjs/common';
import { EachValidator, type Run } from 'proviso';

@Injectable()
export class Catalogue {
  readonly skus = ['TEA-1', 'MUG-2'];
}

/** A rule with a dependency, which Nest's container supplies. */
@Injectable()
export class InStockValidator extends EachValidator {
  constructor(private readonly catalogue: Catalogue) {
    super();
  }

  validateEach(_: object, attribute: string, sku: unknown, { errors }: Run): void {
    if (!this.catalogue.skus.includes(sku as string)) errors.add(attribute, 'inclusion');
  }
}
