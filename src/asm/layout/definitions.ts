// Gives symbols their values, and expressions theirs. An EQU may wait for symbols defined later.
import { SourceError } from '../../text/diagnostic.js';
import { placeOf } from '../../text/source.js';
import { alternatives, didYouMean, quote } from '../../text/words.js';
import type { Dialect } from '../dialects/dialect.js';
import { evaluate, type Scope } from '../evaluate.js';
import type { Log } from '../log.js';
import type { ActionOf, Expression, SymbolName } from '../syntax.js';
import { foldCase, type SymbolEntry, type SymbolTable } from './symbols.js';

/** Looking for a likely spelling reads every symbol, so a flood of errors goes without. */
const MAX_SUGGESTIONS = 100;

const MAX_CHOICES = 5;

const REGISTER_HINTS: Record<string, string> = {
  a: 'an accumulator is part of the mnemonic, as in LDAA or ASLA',
  b: 'an accumulator is part of the mnemonic, as in LDAB or ASLB',
  x: 'indexed addressing needs a comma, as in 0,X',
  y: 'indexed addressing needs a comma, as in 0,Y',
};

interface Equation {
  readonly entry: SymbolEntry;
  readonly expression: Expression;
  readonly location: number;
  waitsFor?: string;
}

export class Definitions {
  /** By the folded name that they wait for. */
  private readonly waiting = new Map<string, Equation[]>();
  private readonly unsolved = new Map<SymbolEntry, Equation>();
  private readonly trying: Scope;
  private readonly final: Scope;
  private firstMissing: SymbolName | undefined;

  constructor(
    readonly symbols: SymbolTable,
    { precedence }: Dialect,
    private readonly log: Log,
  ) {
    this.trying = { precedence, valueOf: (symbol) => this.valueSoFar(symbol) };
    this.final = { precedence, log, valueOf: (symbol) => this.finalValue(symbol) };
  }

  /** The value from the symbols defined so far. Reports nothing. */
  attempt(expression: Expression, location: number): number | undefined {
    this.firstMissing = undefined;
    return evaluate(expression, location, this.trying);
  }

  /** The first symbol that the last attempt lacked. */
  get missing(): SymbolName | undefined {
    return this.firstMissing;
  }

  /** Once all symbols are in: the value, with its faults reported and its symbols' uses noted. */
  resolve(expression: Expression, location: number): number | undefined {
    return evaluate(expression, location, this.final);
  }

  /** Without a value, the symbol exists but is wrong, and its uses cause no further errors. */
  define(label: SymbolName, value?: number): SymbolEntry | undefined {
    const earlier = this.symbols.exactly(label.name);
    if (!earlier) {
      const entry = this.symbols.add(label, value, this.log.row);
      if (value !== undefined) this.wake(entry);
      return entry;
    }
    if (earlier.builtIn) {
      this.symbols.override(label.name);
      return undefined;
    }
    const message = `${quote(label.name)} is already defined, at ${placeOf(earlier.span)}`;
    if (value === undefined || value !== earlier.value) throw new SourceError(label, message);
    this.log.warn(label, `${message}, with the same value`);
    return undefined;
  }

  equate(
    { name, value: expression }: ActionOf<'equate'>,
    location: number,
    builtIn: boolean,
  ): void {
    if (builtIn && this.symbols.isOverridden(name.name)) return;
    const value = this.attempt(expression, location);
    const entry = this.define(name, value);
    if (!entry) return;
    entry.builtIn = builtIn;
    if (value === undefined) this.postpone({ entry, expression, location });
  }

  /** Once all symbols are in: reports each circle of EQUs once. */
  reportCircles(): void {
    const visited = new Set<Equation>();
    for (const start of this.unsolved.values()) {
      const path: Equation[] = [];
      let equation: Equation | undefined = start;
      while (equation && !visited.has(equation)) {
        visited.add(equation);
        path.push(equation);
        const next = this.symbols.find(equation.waitsFor ?? '');
        equation = next && this.unsolved.get(next);
      }
      if (!equation || !path.includes(equation)) continue;
      const { name, span, row } = equation.entry;
      this.log.row = row;
      this.log.error(span, `${quote(name)} is defined in terms of itself`);
    }
  }

  private postpone(equation: Equation): void {
    equation.waitsFor = this.firstMissing?.name;
    this.unsolved.set(equation.entry, equation);
    const key = foldCase(equation.waitsFor ?? '');
    const others = this.waiting.get(key);
    if (others) others.push(equation);
    else this.waiting.set(key, [equation]);
  }

  /** A queue rather than recursion, as a chain of EQUs can be very long. */
  private wake(defined: SymbolEntry): void {
    if (this.waiting.size === 0) return;
    const queue = [defined];
    for (const { name } of queue) {
      const equations = this.waiting.get(foldCase(name)) ?? [];
      this.waiting.delete(foldCase(name));
      for (const equation of equations) {
        const { entry, expression, location } = equation;
        entry.value = this.attempt(expression, location);
        if (entry.value === undefined) {
          this.postpone(equation);
        } else {
          this.unsolved.delete(entry);
          queue.push(entry);
        }
      }
    }
  }

  private valueSoFar(symbol: SymbolName): number | undefined {
    const value = this.symbols.find(symbol.name)?.value;
    if (value === undefined) this.firstMissing ??= symbol;
    return value;
  }

  private finalValue(symbol: SymbolName): number | undefined {
    const { name } = symbol;
    const entry = this.symbols.find(name);
    if (entry) {
      if (entry.uses) entry.uses.push(this.log.row);
      else entry.uses = [this.log.row];
      return entry.value;
    }
    const alike = this.symbols.caseBlind(name, MAX_CHOICES);
    if (alike.length > 0) {
      const choices = alternatives(alike.map((other) => quote(other.name)));
      this.log.error(symbol, `${quote(name)} could mean ${choices}`, 'spell its case exactly');
    } else {
      this.log.error(symbol, `undefined symbol ${quote(name)}`, this.hintFor(name));
    }
    return undefined;
  }

  private hintFor(name: string): string | undefined {
    if (name.length === 1 && /[abxy]/i.test(name)) return REGISTER_HINTS[foldCase(name)];
    if (this.log.errorCount >= MAX_SUGGESTIONS) return undefined;
    const asNumber = /^([\da-f]{2}|[\da-f]{4})h?$/i.exec(name)?.[1];
    const hexHint = asNumber && `hexadecimal needs a prefix: $${asNumber}`;
    return didYouMean(name, this.symbols.names()) ?? hexHint;
  }
}
