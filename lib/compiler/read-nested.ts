import { readerOf, type Field, type Reader } from '../attributes/reader.js';
import { classInfo } from '../metadata/class-info.js';
import { Rejection } from '../run/notes.js';
import { isArray } from '../support/objects.js';
import type { AttributeType } from '../types/attribute-type.js';
import { castList } from '../types/collections.js';
import { castField, refuseField } from '../walker/fields.js';
import { recordSource, scalarSource, type ReadContext, type ReadSpot } from './read-record.js';
import { literal, member } from './source.js';

/** Beyond this length an array is grown as its elements prove good, and not allocated on the input's word. */
const MAX_PREALLOCATED = 1024;

/** The reader of a class whose records take no run to read, and so are written into the code of their holder. */
function leafOf({ defaults }: ReadContext, { name, classes }: AttributeType, partial: boolean): Reader | undefined {
  const reader = name === 'nested' ? readerOf(classInfo(classes![0]!)) : undefined;
  const isLeaf = reader?.attributes.every(({ type }) => type.scalar) && !reader.initializes;
  const isAlike = (['unknown', 'coerce', 'classTransformer'] as const).every((key) =>
    [undefined, defaults?.[key]].includes(reader?.defaults?.options[key]),
  );
  return isLeaf && isAlike && !partial && !reader!.hasOptional ? reader : undefined;
}

const leafSource = (context: ReadContext, leaf: Reader, spot: ReadSpot): string =>
  recordSource({ ...context, partial: false }, leaf, spot, () => '').code;

/**
 * Casts the variable `input`, if it is a list of scalars or leaves, and then runs `done` with the result in `v`.
 * From the first unusual element on, the walker's list takes over. `depth` is that of the list's holder.
 */
export function readListSource(context: ReadContext, type: AttributeType, input: string, depth: string, done: string) {
  const { source, handOver } = context;
  const element = type.name === 'list' ? type.element! : undefined;
  const leaf = element && leafOf(context, element, false);
  if (!element?.scalar && !leaf) return '';
  const miss = 'break elements;';
  const read = leaf
    ? leafSource(context, leaf, { input: 'element', record: 'child', depth: `${depth}+2`, miss })
    : `${scalarSource(source, element!, 'element', 'coercion', '', miss)}const child=element;`;
  const most = `values+${input}.length*${1 + (leaf?.attributes.length ?? 0)}`;
  return `if(${source.ref(isArray)}(${input})&&${depth}+1<settings.maxDepth&&${most}<=settings.maxValues){
    const list=${input}.length<=${MAX_PREALLOCATED}?new Array(${input}.length):[];let index=0;
    elements:for(;index<${input}.length;index++){let element=${input}[index];${read}list[index]=child}
    values+=index;v=list;
    if(index<${input}.length){
      list.length=index;${handOver}
      v=${source.ref(castList)}(${source.ref(element)},${input},list,run,${depth},mode);values=run.values;
    }
    ${done}
  }`;
}

/** Casts a field that is no scalar onto its record: in place where it can, and otherwise as the walker does. */
export function readFieldSource(context: ReadContext, spot: ReadSpot, field: Field, input: string): string {
  const { source, handOver } = context;
  const { record, depth } = spot;
  const { name, key, type, normalize, coerce } = field;
  const [label, leafLabel] = [source.name('field'), source.name('leaf')];
  const done = `break ${label};`;
  const leaf = leafOf(context, type, context.partial);
  const inPlace = leaf
    ? `${leafLabel}:if(${depth}<settings.maxDepth&&values<=settings.maxValues){
        ${leafSource(context, leaf, { input, record: 'child', depth: `${depth}+1`, miss: `break ${leafLabel};` })}
        v=child;${done}
      }`
    : readListSource(context, type, input, depth, done);
  return `${label}:{
      ${normalize || coerce !== undefined ? '' : inPlace}
      ${handOver}v=${source.ref(castField)}(${source.ref(field)},${input},run,${depth},mode);values=run.values;
    }
    if(v instanceof ${source.ref(Rejection)})${source.ref(refuseField)}(run,${record},${literal(name)},v,${member(spot.input, key)});
    else ${member(record, name)}=v;`;
}
