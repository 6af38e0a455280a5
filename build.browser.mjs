// Builds dist/browser from dist/esm: the same modules without the compiler and its hints, and with short names for the
// engine's own fields, which no bundler dares to shorten. `npm run check:browser-build` runs the specs against it.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { buildSync } from 'esbuild';
import ts from 'typescript';

const STAND_INS = {
  'compiler/index.js': 'compiler/absent.js',
  'messages/sentences.js': 'messages/sentences-absent.js',
};

/** The most used come first. None may be public, belong to another library, or be looked up by a string. */
const OWN_FIELDS = `
  settings info owner depth convert members tags tagName place declarations classes coercion reading visit rejected sent
  layout drafts checksTypesAlone origin below digits isStopped firstError hasKey infos notes omitted phase reader
  ruleCode checker voice language plan findings failures isHalted magnitude placeOf rank remains revision steps
  alwaysConverts scalar decode isLenient isOptional isPatch isReached isTracked needsSubject probe queued rejections
  rejectsUnsafeKeys rejectsUnknown verify wall applies atEnd checkForMany draft errorCount excused firstWarning
  isDeclared isPure isSure leftUnread modelLabel ownErrors ownWarnings parsed places preludes showsValue unaliases
  uninitialized visited warningCount areRows attach bounds calls generatedRead generatedSteps hasOptional hasState
  hasTime holdsWarnings impliedType initializerOf initializes inputNormalizerOf isBuiltIn isJson labels leave offered
  onReport over ownLedger ownerOf readInMode readPrivate shared stepIn twinOf typeStepsOf wasSent writeBack applyTo
  brief checkSkips checkValue classDefaultsOf declare definition describe detach draftOf elementType failsType
  holdsSameAs inner isImplicit isOpen isPrepended modeIn onEdit onlyWarns overriddenIn phrasebook reportUnknownKeys
  reportUnread sentences shownContext takesShared typeFailureOf unalias validationOf validationOfInstance application
  callbacks runner typeName wording declared isCutShort kept unknownKeys judgePresence settingsFor skipsNull
  skipsUndefined syncRemedy checkRules keyOf narrow takesNull keepsInstances typeOf isFromCode isTransformed choices
  descriptor approach isSelective callee mode rows offset result
`.match(/\w+/g);

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

const shortName = (index) => LETTERS[index % LETTERS.length] + (Math.floor(index / LETTERS.length) || '');

/** Only the compiler reads a step's `surely` and `passes`. */
const HINT = /^(surely|passes)$/;

const isHint = (node) =>
  ts.isVariableStatement(node)
    ? HINT.test(node.declarationList.declarations[0].name.text)
    : node.parent && ts.isObjectLiteralExpression(node.parent) && HINT.test(node.name?.text);

function withoutHints(source) {
  const visitIn = (context) => {
    const visit = (node) => (isHint(node) ? undefined : ts.visitEachChild(node, visit, context));
    return visit;
  };
  const file = ts.createSourceFile('module.js', source, ts.ScriptTarget.ES2022, true);
  return ts.createPrinter().printFile(ts.transform(file, [visitIn]).transformed[0]);
}

const FIELD_AS_TEXT = new RegExp(`(?<!Symbol\\()"(${OWN_FIELDS.join('|')})"`);

/** A look-up by such a string would miss the renamed field. */
function refuseFieldsAsText(path) {
  const name = FIELD_AS_TEXT.exec(readFileSync(`dist/browser/${path}`, 'utf8'))?.[1];
  if (name) throw new Error(`${path} has the string "${name}". Change it, or take it out of OWN_FIELDS.`);
}

export function buildForBrowsers(sideEffects) {
  const modules = readdirSync('dist/esm', { recursive: true })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => path.endsWith('.js') && !Object.values(STAND_INS).includes(path))
    .filter((path) => !path.startsWith('compiler/') || /\/(index|call)\.js$/.test(path));
  for (const path of modules) {
    const source = readFileSync(`dist/esm/${STAND_INS[path] ?? path}`, 'utf8');
    mkdirSync(dirname(`dist/browser/${path}`), { recursive: true });
    writeFileSync(`dist/browser/${path}`, /surely|passes/.test(source) ? withoutHints(source) : source);
  }
  buildSync({
    entryPoints: modules.map((path) => `dist/browser/${path}`),
    outdir: 'dist/browser',
    allowOverwrite: true,
    mangleProps: new RegExp(`^(${OWN_FIELDS.join('|')})$`),
    mangleCache: Object.fromEntries(OWN_FIELDS.map((name, index) => [name, shortName(index)])),
  });
  modules.forEach(refuseFieldsAsText);
  writeFileSync('dist/browser/package.json', `${JSON.stringify({ type: 'module', sideEffects })}\n`);
}
