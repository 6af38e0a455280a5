const counting = (template: string, unit = 'character') => ({
  one: `${template} 1 ${unit})`,
  other: `${template} %{count} ${unit}s)`,
});

// Built-in English comes in parts, so that a bundle holds the wording of only the features that it uses.

export const FORMATS = {
  format: '%{attribute} %{message}',
  nested_format: '%{parent} %{attribute}',
  element_format: '%{parent} #%{position}',
  nested_base_format: '%{parent}: %{message}',
};

/** Rails' codes, with Rails' wording, and the same for collections. */
export const BASIC_MESSAGES = {
  accepted: 'must be accepted',
  blank: "can't be blank",
  confirmation: "doesn't match %{attribute}",
  empty: "can't be empty",
  equal_to: 'must be equal to %{count}',
  even: 'must be even',
  exclusion: 'is reserved',
  greater_than: 'must be greater than %{count}',
  greater_than_or_equal_to: 'must be greater than or equal to %{count}',
  in: 'must be in %{count}',
  inclusion: 'is not included in the list',
  invalid: 'is invalid',
  less_than: 'must be less than %{count}',
  less_than_or_equal_to: 'must be less than or equal to %{count}',
  model_invalid: 'Validation failed: %{errors}',
  not_a_number: 'is not a number',
  not_an_integer: 'must be an integer',
  odd: 'must be odd',
  other_than: 'must be other than %{count}',
  present: 'must be blank',
  required: 'must exist',
  taken: 'has already been taken',
  too_long: /* @__PURE__ */ counting('is too long (maximum is'),
  too_short: /* @__PURE__ */ counting('is too short (minimum is'),
  wrong_length: /* @__PURE__ */ counting('is the wrong length (should be'),
  too_few_items: /* @__PURE__ */ counting('is too short (minimum is', 'item'),
  too_many_items: /* @__PURE__ */ counting('is too long (maximum is', 'item'),
  wrong_item_count: /* @__PURE__ */ counting('is the wrong length (should be', 'item'),
};

export const INPUT_MESSAGES = {
  invalid_type: {
    choice: 'must be one of: %{allowed}',
    alternative: 'must be of one of these types: %{types}',
    string: 'must be text',
    number: 'must be a number',
    integer: 'must be an integer',
    bigint: 'must be an integer',
    decimal: 'must be a decimal number',
    boolean: 'must be true or false',
    date: 'must be a valid date',
    datetime: 'must be a valid date and time',
    json: 'must be JSON data',
    time: 'must be a valid time',
    file: 'must be a file',
    list: 'must be a list',
    object: 'must be an object',
    ambiguous_separator: 'has an ambiguous decimal or thousands separator; write it as 1234.5',
    ambiguous_date_order: 'has an ambiguous order of day and month; write it as YYYY-MM-DD',
    ambiguous_list: 'may be one number or several; send each as a value of its own, without separators',
    ambiguous_heading: 'is in more than one column',
    json_as_form: 'is JSON, but was sent as a form',
    missing_offset: 'has no time zone offset, such as Z or +01:00',
    skipped_time: 'does not exist in the time zone, as the clocks go forward then',
    repeated_time: 'is ambiguous in the time zone, as the clocks go back then; add an offset',
    other: 'has the wrong type',
  },
  too_deep: 'is nested too deeply (maximum is %{count} levels)',
  too_large: 'is too large (maximum is %{count} values)',
  unknown: 'is not a known attribute',
  unknown_tag: 'must be one of: %{allowed}',
};

/** Of our own rules beside Rails'. */
export const RULE_MESSAGES = {
  all_or_none_of: '%{attributes} must all be given, or none',
  at_least_one_of: 'At least one of %{attributes} must be given',
  exactly_one_of: 'Exactly one of %{attributes} must be given',

  stale: 'Someone else has changed this record in the meantime',
  duplicate: 'is a duplicate',
  too_many_decimal_places: /* @__PURE__ */ counting('is too precise (maximum is', 'decimal place'),

  file_too_large: 'is too large (maximum is %{size})',
  file_too_small: 'is too small (minimum is %{size})',
  invalid_media_type: 'must be of one of these types: %{allowed}',
};

export const TEXT_FORMAT_MESSAGES = {
  invalid_base64: 'is not valid Base64',
  invalid_country_code: 'is not a valid country code',
  invalid_credit_card: 'is not a valid card number',
  invalid_currency_code: 'is not a valid currency code',
  invalid_email: 'is not a valid email address',
  invalid_hex: 'is not valid hexadecimal',
  invalid_hostname: 'is not a valid host name',
  invalid_iban: 'is not a valid IBAN',
  invalid_ip: 'is not a valid IP address',
  invalid_jwt: 'is not a valid JSON Web Token',
  invalid_phone: 'is not a valid phone number',
  invalid_postal_code: 'is not a valid postal code',
  invalid_semver: 'is not a valid version, such as 1.2.3',
  invalid_slug: 'must be lower-case letters and digits, joined by single hyphens or underscores',
  invalid_time_zone: 'is not a valid time zone',
  invalid_url: 'is not a valid URL',
  invalid_uuid: 'is not a valid UUID',
};

/** All of it, as a catalogue's tree. */
export const englishTree = () => ({
  errors: { ...FORMATS, messages: { ...BASIC_MESSAGES, ...INPUT_MESSAGES, ...RULE_MESSAGES, ...TEXT_FORMAT_MESSAGES } },
});
