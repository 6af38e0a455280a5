import { readerOf } from '../attributes/reader.js';
import { nameOf } from '../messages/names.js';
import { declaredClassInfo } from '../metadata/class-info.js';
import { camelCase, capitalize } from '../support/inflection.js';
import { misuse } from '../support/misuse.js';
import { cached, toList, type AnyClass } from '../support/objects.js';
import type { AttributeType } from '../types/attribute-type.js';
import type { JsonSchema } from './fragments.js';
import { isClosedWithin, recordSchema, type FormsOf, type Place, type Subject } from './record-schema.js';
import { scalarForms } from './scalar-forms.js';
import { anyOf, schemaOfShape, type Form } from './shape.js';

/** Describes types, and collects the schemas of the classes that they refer to. */
export class Definitions {
  readonly schemas = new Map<string, JsonSchema>();
  private readonly names = new Map<AnyClass, Map<string, string>>();

  /** @param areShared They will join other documents' definitions, so a name has to tell a class's variants apart. */
  constructor(
    private readonly subject: Subject,
    private readonly keyword: string,
    private readonly areShared: boolean,
  ) {}

  /** A class at the root is written out in place, where tools look for its properties. */
  root(type: AttributeType, where: string): JsonSchema {
    const { partial, only, unknown } = this.subject.settings;
    const place = { partial, only, isRewritten: false, isClosed: unknown === 'reject' };
    if (type.name === 'nested') return this.record(type.classes![0]!, place);
    // Unlike a list further in, one at the root is a list of patches.
    const forms = type.element ? [this.collection(type, place, where)] : this.formsOf(type, place, where);
    return schemaOfShape({ forms, takesNull: false });
  }

  private readonly formsOf: FormsOf = (type, place, where) => {
    if (type.element)
      return [this.collection(type, type.name === 'list' ? { ...place, partial: false } : place, where)];
    if (type.tags) return [{ seen: 'built', schema: this.union(type, place) }];
    if (type.classes) return [{ seen: 'built', schema: this.reference(type.classes[0]!, place) }];
    if (type.name === 'tuple') return [{ seen: 'built', schema: this.tuple(type.members!, place, where) }];
    if (type.members) return type.members.flatMap((member) => this.formsOf(member, place, where));
    return scalarForms(type, this.subject.side) ?? refuseOutput(type, where);
  };

  private collection(type: AttributeType, place: Place, where: string): Form {
    if (type.name === 'map' && this.subject.side === 'output') refuseOutput(type, where);
    const forms = this.formsOf(type.element!, place, where);
    return {
      seen: type.name === 'list' ? 'list' : 'dictionary',
      schema: { type: type.name === 'list' ? 'array' : 'object' },
      element: { forms, takesNull: !!type.element!.takesNull },
      hasHoles: type.element!.isNullable,
      isVerbatim: type.name !== 'map' && forms.every(({ isVerbatim }) => isVerbatim),
    };
  }

  /** Each dialect has its own way, and OpenAPI 3.0 none to tell the positions apart. */
  private tuple(members: readonly AttributeType[], place: Place, where: string): JsonSchema {
    const schemas = members.map((member) =>
      schemaOfShape({ forms: this.formsOf(member, place, where), takesNull: !!member.takesNull }),
    );
    const positions =
      this.keyword === '$defs' ? { prefixItems: schemas } : { items: this.areShared ? anyOf(schemas) : schemas };
    return { type: 'array', ...positions, minItems: members.length, maxItems: members.length };
  }

  private union({ discriminator, tags, classes }: AttributeType, place: Place): JsonSchema {
    const member = (Class: AnyClass) => {
      const declared = readerOf(declaredClassInfo(Class)).attributes.find(({ key }) => key === discriminator);
      const key = declared && this.subject.side === 'output' ? declared.name : discriminator!;
      const own = [...tags!.keys()].filter((tag) => tags!.get(tag) === Class);
      const numeric = own.map(Number).filter((tag, index) => Number.isFinite(tag) && `${tag}` === own[index]);
      const needsTag = !declared && isClosedWithin(declaredClassInfo(Class), place, this.subject);
      const flags = [true, false].filter((tag) => own.includes(`${tag}`));
      return {
        properties: { [key]: { enum: [...own, ...numeric, ...flags] } },
        required: [key],
        allOf: [this.reference(Class, needsTag ? { ...place, tagKey: key } : place)],
      };
    };
    return { type: 'object', oneOf: classes!.map(member) };
  }

  private record(Class: AnyClass, place: Place): JsonSchema {
    return recordSchema(declaredClassInfo(Class), place, this.subject, this.formsOf);
  }

  private reference(Class: AnyClass, place: Place): JsonSchema {
    const names = cached(this.names, Class, () => new Map<string, string>());
    const variant = JSON.stringify([
      place.partial,
      place.only,
      place.isRewritten,
      place.tagKey,
      isClosedWithin(declaredClassInfo(Class), place, this.subject),
    ]);
    let name = names.get(variant);
    if (name === undefined) {
      names.set(variant, (name = this.freeName(Class, place)));
      // Taken first, since the class may lead back to itself.
      this.schemas.set(name, {}).set(name, this.record(Class, place));
    }
    return { $ref: `#/${this.keyword}/${name}` };
  }

  private freeName(Class: AnyClass, { partial, only = [], isRewritten, tagKey }: Place): string {
    const { settings, side, normalized } = this.subject;
    const ofDocument = [
      ...toList(settings.context).map((context) => `on_${context}`),
      settings.unknown === 'reject' && 'closed',
      side === 'output' ? side : normalized && 'normalized',
    ];
    const marks = [partial && 'patch', ...only, isRewritten && 'raw', tagKey, ...(this.areShared ? ofDocument : [])];
    const suffix = marks.map((mark) => (mark ? capitalize(camelCase(mark)) : '')).join('');
    // What both OpenAPI and a URI fragment allow in a name.
    const wanted = `${nameOf(declaredClassInfo(Class)) || 'Record'}${suffix}`.replace(/[^\w.-]/g, '_');
    let name = wanted;
    for (let count = 2; this.schemas.has(name); count++) name = `${wanted}${count}`;
    return name;
  }
}

const refuseOutput = ({ name }: AttributeType, where: string): never =>
  misuse(where, `JSON cannot hold a ${name}, so the output has no JSON Schema. Describe a class without it.`);
