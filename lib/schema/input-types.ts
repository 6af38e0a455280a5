/** What may be sent for a value: its data without the methods, any part of it missing, and text for what is read from text. */
export type InputFor<Value> = Value extends Date
  ? Date | string
  : Value extends bigint
    ? bigint | number | string
    : Value extends readonly (infer Element)[]
      ? InputFor<Element>[]
      : Value extends ReadonlyMap<string, infer Element>
        ? Record<string, InputFor<Element>>
        : Value extends object
          ? {
              [Key in keyof Value as Value[Key] extends (...args: never) => unknown ? never : Key]?: InputFor<
                Value[Key]
              >;
            }
          : Value;

type IsUpper<Letter extends string> = Letter extends Lowercase<Letter> ? false : true;

type IsLower<Letter extends string> = Letter extends Uppercase<Letter> ? false : true;

/** As `snakeCase` does: a word starts at a capital that follows no capital, or that a small letter follows. */
type Joined<Name, Joint extends string, Previous extends string = ''> = Name extends `${infer Letter}${infer Rest}`
  ? Letter extends '_' | '-'
    ? `${Joint}${Joined<Rest, Joint>}`
    : `${StartsWord<Previous, Letter, Rest> extends true ? Joint : ''}${Lowercase<Letter>}${Joined<Rest, Joint, Letter>}`
  : '';

type StartsWord<Previous extends string, Letter extends string, Rest extends string> = Previous extends ''
  ? false
  : IsUpper<Letter> extends false
    ? false
    : IsUpper<Previous> extends false
      ? true
      : Rest extends `${infer Next}${string}`
        ? IsLower<Next>
        : false;

type Spelt<Key, Style> = string extends Key
  ? Key
  : Style extends 'snake_case'
    ? Joined<Key, '_'>
    : Style extends 'kebab-case'
      ? Joined<Key, '-'>
      : Key;

/** The data of a value as it is declared, with its keys in the given style. */
export type ExactInputFor<Value, Style> = Value extends Date | Blob
  ? Value
  : Value extends ReadonlyMap<string, infer Element>
    ? Record<string, ExactInputFor<Element, Style>>
    : Value extends readonly unknown[]
      ? { [Index in keyof Value]: ExactInputFor<Value[Index], Style> }
      : Value extends object
        ? {
            [
              Key in keyof Value as Value[Key] extends (...args: never) => unknown ? never : Spelt<Key, Style>
            ]: ExactInputFor<Value[Key], Style>;
          }
        : Value;
