// An edit form with every kind of control. The browser and the server both read it into this class.
import { Attribute, Inclusion, Label, Length, Nested, Presence, Upload } from 'proviso';

export const PLANS = ['free', 'team'];
export const LANGUAGES = ['de', 'en', 'ja'];
export const DAYS = ['mon', 'wed', 'fri'];

/** A patch, so that an emptied field clears its attribute and an untouched file input leaves the photo alone. */
export const EDITING = { partial: true, coerce: { timeZone: 'UTC' } } as const;

class Address {
  @Attribute('string') city?: string;
}

export class Profile {
  @Attribute('integer') version?: number;
  @Attribute('string') @Presence() name!: string;
  @Attribute('string') @Length({ maximum: 20 }) motto?: string;
  @Attribute('string') website?: string;
  @Attribute('string') phone?: string;
  @Attribute('decimal') rate?: string | null;
  @Attribute('integer') volume?: number;
  @Attribute('string') colour?: string;
  @Attribute('date') bornOn?: Date | null;
  @Attribute('date') memberSince?: Date | null;
  @Attribute('string') holidayWeek?: string;
  @Attribute('time') wakesAt?: string | null;
  @Label('Next call') @Attribute('datetime') callAt?: Date | null;
  @Attribute('string') @Inclusion({ in: PLANS }) plan?: string;
  @Attribute('integer') seats?: number | null;
  @Attribute(['string']) @Inclusion({ in: LANGUAGES }) languages: string[] = [];
  @Attribute(['string'], { checkbox: true }) @Inclusion({ in: DAYS }) days: string[] = [];
  @Attribute(['integer'], { separator: ',' }) luckyNumbers: number[] = [];
  @Attribute('boolean', { checkbox: true }) newsletter = true;
  @Nested(() => Address) address?: Address;
  @Attribute('file') @Upload({ maxSize: '100 kB', accept: 'image/*' }) photo?: File;
}
