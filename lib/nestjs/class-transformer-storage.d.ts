// class-transformer has no public way to list a class's decorators. Nest's mapped types read this module too.
declare module 'class-transformer/cjs/storage.js' {
  type ByProperty<Value> = Map<object, Map<string, Value>>;

  interface Decoration {
    readonly options?: { readonly name?: string; readonly toPlainOnly?: boolean; readonly toClassOnly?: boolean };
  }

  export const defaultMetadataStorage: {
    readonly _transformMetadatas: ByProperty<Decoration[]>;
    readonly _exposeMetadatas: ByProperty<Decoration>;
    readonly _typeMetadatas: ByProperty<{ readonly typeFunction?: () => unknown; readonly reflectedType: unknown }>;
  };
}
