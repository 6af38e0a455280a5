import { lineageOf, type ClassInfo } from '../metadata/class-info.js';
import { memberDescriptor } from '../support/objects.js';

/** False for a getter without a setter, and for a method. */
export function isAssignable({ Class }: ClassInfo, name: string): boolean {
  const descriptor = memberDescriptor(Class, name);
  return (
    !descriptor ||
    descriptor.set !== undefined ||
    (descriptor.writable === true && typeof descriptor.value !== 'function')
  );
}

/** Naming an attribute for messages must not open it to input. */
const isMerelyLabelled = (info: ClassInfo, name: string): boolean =>
  lineageOf(info).every(({ declarations }) =>
    declarations.every(({ kind, attributes }) => kind === 'label' || !attributes?.includes(name)),
  );

/** Whether `parse` sets the attribute. */
export const isFilled = (info: ClassInfo, name: string, { input }: { readonly input?: boolean }): boolean =>
  input !== false && isAssignable(info, name) && !isMerelyLabelled(info, name);
