import type { MetadataStorage } from 'class-validator';
import { refuseSurplus } from '../support/surplus.js';
import { planOf } from './plan.js';
import { selectionOf } from './selection.js';
import { storage } from './storage.js';

const fromPlan: MetadataStorage['getTargetValidationMetadatas'] = (Class, _schemaName, always, strictGroups, groups) =>
  planOf(Class, selectionOf({ always, strictGroups, groups })).metadata.slice();

const view: MetadataStorage = Object.assign(Object.create(storage), { getTargetValidationMetadatas: fromPlan });

/** class-validator's storage, which Nest searches on each request. Here that search does not scan every class. */
export const getMetadataStorage = (...surplus: []): MetadataStorage => {
  refuseSurplus('getMetadataStorage', surplus);
  return view;
};
