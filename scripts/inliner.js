// Flattens a call into one expression, for the small part of TypeScript that the processor uses:
// constants, assignments, `if` and `return`, with no loops or recursion.
import fs from 'node:fs';
import ts from 'typescript';

/** Thrown for code that needs more than that, or that lets the processor's object escape. */
export class NotInlinable extends Error {}

const CPU = 'cpu';
const CONSTANT = /^(?:[\d\s()~!&|^<>=+-]|true|false|"\w*"|'\w*')+$/;
/** Names whose value cannot change while a flattened call runs. */
const FIXED = /^(?:\d+|"\w*"|t\d+|at|cpu|entry|code|index)$/;

function fold(text) {
  return CONSTANT.test(text)
    ? String(new Function(`return ${text}`)()).replace(/^-.*/, '($&)')
    : text;
}

/** Only the last step's value is used. */
function sequence(steps) {
  const kept = steps.filter((step, index) => index === steps.length - 1 || !FIXED.test(step));
  return kept.length === 1 ? kept[0] : `(${kept.join(', ')})`;
}

function choose(condition, whenTrue, whenFalse) {
  if (!CONSTANT.test(condition)) return `(${condition} ? ${whenTrue()} : ${whenFalse()})`;
  return /^(false|0)$/.test(condition) ? whenFalse() : whenTrue();
}

/** The files' top-level names must be distinct. */
export class Inliner {
  declarations = new Map();
  /** Keyed `get d` and `set d` for accessors. */
  members = new Map();
  temporaries = 0;
  locals = {};
  templates = {};

  constructor(files) {
    for (const file of files) {
      const text = fs.readFileSync(file, 'utf8');
      ts.createSourceFile(String(file), text, ts.ScriptTarget.Latest, true).forEachChild((node) =>
        this.declare(node),
      );
    }
  }

  declare(node) {
    const add = (name, value) => {
      if (this.declarations.has(name)) throw new Error(`${name} is declared twice`);
      this.declarations.set(name, value);
    };
    if (ts.isFunctionDeclaration(node)) add(node.name.text, node);
    if (ts.isVariableStatement(node)) {
      for (const { name, initializer } of node.declarationList.declarations)
        add(name.text, initializer);
    }
    for (const member of ts.isClassDeclaration(node) ? node.members : []) {
      const kind = ts.isGetAccessor(member) ? 'get ' : ts.isSetAccessor(member) ? 'set ' : '';
      if (member.body && member.name) this.members.set(kind + member.name.text, member);
    }
  }

  /** Starts a new expression. `locals` says what stands for `cpu.a` and the like, and `templates` for calls such as `cpu.bus.read`. */
  begin(locals, templates) {
    this.templates = templates;
    this.locals = locals;
    this.temporaries = 0;
  }

  temporary() {
    return `t${this.temporaries++}`;
  }

  /** The function that a node is or names, with or without a namespace. */
  functionOf(node) {
    if (ts.isArrowFunction(node)) return node;
    const found = this.declarations.get(
      (ts.isPropertyAccessExpression(node) ? node.name : node).text,
    );
    return found && ts.isFunctionDeclaration(found) ? found : undefined;
  }

  /** Arguments are text, and are evaluated once and in order. */
  call({ parameters, body }, args) {
    const scope = new Map();
    const steps = parameters.flatMap(({ name, initializer }, index) =>
      this.bind(name, args[index] ?? this.expression(initializer, scope), scope),
    );
    // An argument that is not used still has its effects.
    steps.push(...args.slice(parameters.length));
    const result = ts.isBlock(body)
      ? this.statements([...body.statements], scope)
      : this.expression(body, scope);
    return sequence([...steps, result]);
  }

  /** Gives the assignments that it needs. */
  bind(name, value, scope, isReassigned = false) {
    if (name.elements) {
      return name.elements.flatMap((part) =>
        this.bind(part.name, this.member(value, part.name.text), scope),
      );
    }
    const isFixed = !isReassigned && FIXED.test(value);
    scope.set(name.text, isFixed ? value : this.temporary());
    return isFixed ? [] : [`${scope.get(name.text)} = ${value}`];
  }

  statements([first, ...rest], scope) {
    const block = (node) => (!node ? [] : ts.isBlock(node) ? [...node.statements] : [node]);
    const then = (...steps) => sequence([...steps, this.statements(rest, scope)]);
    if (!first) return '0';
    if (ts.isReturnStatement(first))
      return first.expression ? this.expression(first.expression, scope) : '0';
    if (ts.isExpressionStatement(first)) return then(this.expression(first.expression, scope));
    if (ts.isVariableStatement(first)) {
      const { declarations, flags } = first.declarationList;
      const bind = ({ name, initializer }) =>
        this.bind(name, this.expression(initializer, scope), scope, flags & ts.NodeFlags.Let);
      return then(...declarations.flatMap(bind));
    }
    if (!ts.isIfStatement(first)) throw new NotInlinable(first.getText());

    // Where a branch returns, what follows the `if` belongs to the other branch alone.
    const returns = /\breturn\b/.test(first.getText());
    const branch = (node) =>
      this.statements([...block(node), ...(returns ? rest : [])], new Map(scope));
    const condition = this.expression(first.expression, scope);
    const choice = choose(
      condition,
      () => branch(first.thenStatement),
      () => branch(first.elseStatement),
    );
    return returns ? choice : then(choice);
  }

  member(object, name) {
    const getter = object === CPU && this.members.get(`get ${name}`);
    return getter
      ? this.call(getter, [])
      : (this.locals[`${object}.${name}`] ?? `${object}.${name}`);
  }

  expression(node, scope) {
    const text = (part) => this.expression(part, scope);
    if (ts.isNumericLiteral(node)) return node.text;
    if (ts.isStringLiteral(node) || /^(true|false|undefined)$/.test(node.getText()))
      return node.getText();
    if (node.kind === ts.SyntaxKind.ThisKeyword) return CPU;
    if (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node))
      return text(node.expression);
    if (ts.isIdentifier(node)) return scope.get(node.text) ?? this.constant(node.text);
    if (ts.isElementAccessExpression(node))
      return `${text(node.expression)}[${text(node.argumentExpression)}]`;
    if (ts.isPrefixUnaryExpression(node))
      return fold(`(${ts.tokenToString(node.operator)}${text(node.operand)})`);
    if (ts.isConditionalExpression(node)) {
      return choose(
        text(node.condition),
        () => text(node.whenTrue),
        () => text(node.whenFalse),
      );
    }
    if (ts.isPropertyAccessExpression(node)) {
      return this.member(text(node.expression), node.name.text);
    }
    if (ts.isBinaryExpression(node)) return this.binary(node, text);
    if (ts.isCallExpression(node)) return this.callExpression(node, text);
    throw new NotInlinable(node.getText());
  }

  constant(name) {
    const value = this.declarations.get(name);
    if (!value) throw new NotInlinable(name);
    return this.expression(value, new Map());
  }

  binary({ left, operatorToken, right }, text) {
    const operator = operatorToken.getText();
    const isSet =
      operator === '=' && ts.isPropertyAccessExpression(left) && text(left.expression) === CPU;
    const setter = isSet && this.members.get(`set ${left.name.text}`);
    return setter
      ? this.call(setter, [text(right)])
      : fold(`(${text(left)} ${operator} ${text(right)})`);
  }

  callExpression({ expression: callee, arguments: argumentNodes }, text) {
    const args = argumentNodes.map(text);
    const isMethod =
      ts.isPropertyAccessExpression(callee) && /^(cpu|this)\b/.test(callee.getText());
    const object = isMethod ? text(callee.expression) : undefined;
    const target =
      object === CPU ? this.members.get(callee.name.text) : !isMethod && this.functionOf(callee);
    if (target) return this.call(target, args);
    if (!isMethod || object === CPU || args.includes(CPU)) throw new NotInlinable(callee.getText());

    const name = `${object}.${callee.name.text}`;
    if (!this.templates[name]) return `${name}(${args.join(', ')})`;
    const scope = new Map();
    const steps = args.flatMap((value, text) => this.bind({ text }, value, scope));
    return sequence([...steps, this.templates[name](...scope.values())]);
  }
}
