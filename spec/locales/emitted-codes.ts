import ts from 'typescript';

const CODE = /^[a-z][a-z\d]*(_[a-z\d]+)*$/;

const nodesOf = (node: ts.Node): ts.Node[] => {
  const nodes = [node];
  ts.forEachChild(node, (child) => void nodes.push(...nodesOf(child)));
  return nodes;
};

const nameOf = (node): string | undefined => (node && ts.isIdentifier(node) ? node.text : node?.name?.text);

/** What an expression may come out as, through `?:`, `??`, `||`, `&&`, brackets and casts. */
function outcomesOf(node: ts.Node | undefined): ts.Node[] {
  if (!node) return [];
  if (ts.isParenthesizedExpression(node) || ts.isAsExpression(node)) return outcomesOf(node.expression);
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(outcomesOf);
  const isChoice = ts.isBinaryExpression(node) && ['??', '||', '&&'].includes(node.operatorToken.getText());
  return isChoice ? [node.left, node.right].flatMap(outcomesOf) : [node];
}

const literalsOf = (node) => outcomesOf(node).flatMap((each) => (ts.isStringLiteralLike(each) ? each.text : []));

/** The named function of which an identifier is a parameter, and its position there. */
function parameterOf(node: ts.Node): [string, number] | undefined {
  if (!ts.isIdentifier(node)) return undefined;
  const positionIn = (owner) =>
    ts.isFunctionLike(owner) ? owner.parameters.findIndex((each) => nameOf(each) === node.text) : -1;
  const owner = ts.findAncestor(node, (each) => positionIn(each) >= 0);
  const name = owner && (nameOf(owner) ?? nameOf(owner.parent));
  return name ? [name, positionIn(owner)] : undefined;
}

/**
 * Finds in source text the codes that it can emit, and the variants of `invalid_type`.
 * `untraced` lists the calls of `failure` whose code it cannot tell.
 */
export function scan(sources: string[]) {
  const nodes = sources.flatMap((text) =>
    nodesOf(ts.createSourceFile('source.ts', text, ts.ScriptTarget.Latest, true)),
  );
  const calls = nodes.filter((node) => ts.isCallExpression(node) || ts.isNewExpression(node));
  const argumentsTo = (name, position) =>
    calls.filter((call) => nameOf(call.expression) === name).flatMap((call) => outcomesOf(call.arguments?.[position]));
  const valuesOf = (name) =>
    nodes
      .filter(ts.isPropertyAssignment)
      .filter((node) => nameOf(node) === name)
      .map((node) => node.initializer);

  const untraced: string[] = [];
  const trace = (node: ts.Node): string[] => {
    if (ts.isStringLiteralLike(node)) return [node.text];
    const parameter = parameterOf(node);
    if (parameter) return argumentsTo(...parameter).flatMap(trace);
    // What is read from a `code` property is found where that property is written.
    if (nameOf(node) !== 'code') untraced.push(node.parent.getText());
    return [];
  };

  const returnedByChecks = nodes
    .filter((node) => ts.isReturnStatement(node) || ts.isArrowFunction(node))
    .filter((node) => ts.findAncestor(node, (each) => ts.isObjectLiteralElement(each) && nameOf(each) === 'check'))
    .map((node) => (ts.isArrowFunction(node) ? node.body : node.expression));
  const written = [...valuesOf('code'), ...argumentsTo('add', 1), ...argumentsTo('addToBase', 0), ...returnedByChecks];

  const scalarNames = argumentsTo('scalarType', 0).flatMap((scalar) =>
    valuesOf('name').filter((name) => name.parent.parent === scalar),
  );
  const variants = [
    ...argumentsTo('wrongType', 0),
    ...argumentsTo('wrongType', 1),
    ...argumentsTo('Unclear', 0),
    ...valuesOf('expected'),
    ...scalarNames,
  ];

  const sorted = (names: string[]) => [...new Set(names)].sort();
  return {
    codes: sorted([
      ...argumentsTo('failure', 0).flatMap(trace),
      ...written.flatMap(literalsOf).filter((text) => CODE.test(text)),
    ]),
    variants: sorted(variants.flatMap(literalsOf)),
    untraced,
  };
}
