/** The source of a pattern for most host names. It leaves out `xn--` labels, and all else with two hyphens in a row. */
export const COMMON_HOST = '(?:[a-z\\d]{1,20}(?:-[a-z\\d]{1,20}){0,2}\\.){1,3}[a-z]{2,20}';
