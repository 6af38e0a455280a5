import { ApiProperty } from '@nestjs/swagger';
import { Attribute, Length, Presence } from 'proviso';
import { Documented } from 'proviso/nestjs';
import { OmitOf } from 'proviso/schema';

@Documented()
export class Account {
  /** In whole years. */
  @Attribute('integer', { nullable: false }) age: number;
  @ApiProperty({ example: ['a'] }) @Attribute(['string'], { required: true }) @Length({ maximum: 2 }) tags?: string[];
  @Presence() role: string;
}

export class PublicAccount extends OmitOf(Account, ['role']) {}

export class Forgetful {
  @Presence() name: string;
  nick: string;
}
