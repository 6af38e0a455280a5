import type { ModuleRef } from '@nestjs/core';
import type { AnyClass } from '../../support/objects.js';
import { hasValidatorClass } from '../../validators/validates-with.js';
import { whyUnavailable } from '../container.js';
import { findingOn, type Finding } from '../finding.js';
import { allRulesOf } from './members.js';

/** The validator classes that the container would be asked for in vain. None is constructed. */
export const unavailableValidators = (Class: AnyClass, container: ModuleRef): Finding[] =>
  allRulesOf(Class)
    .filter(hasValidatorClass)
    .flatMap(({ attribute = 'base', validator, validatorClass }) => {
      // Where the class could be built without arguments, its declaration holds the instance.
      const problem = whyUnavailable(container, validatorClass, !(validator instanceof validatorClass));
      return problem === undefined ? [] : findingOn(Class, attribute, `${validatorClass.name}: ${problem}`);
    });
