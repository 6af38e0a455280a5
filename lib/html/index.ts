export { escapeHtml } from './escape.js';
export {
  ariaAttributes,
  fieldErrors,
  wrapField,
  type AriaAttributes,
  type AriaOptions,
  type FieldOptions,
  type InvalidField,
  type WrapOptions,
} from './field.js';
export { errorSummary, type SummaryOptions } from './summary.js';
export { errorsToXml, type XmlOptions } from './xml.js';
