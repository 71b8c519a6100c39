/** Reads the regex syntax of Python 3.11, by recursive descent. */
import { DEFAULT_LIMITS, LimitError, type Limits } from '../base/limits.js';
import { checkBackreferences } from './backreferences.js';
import { ANY, namedClass, NEWLINE, NOT_NEWLINE } from './classes.js';
import { Cursor } from './cursor.js';
import { changeFlags, NO_FLAGS, type Flags } from './flags.js';
import { PatternError } from './pattern-error.js';
import { readSet } from './read-set.js';
import { choice, literal, look, repeat, sequence, type Backreference, type Pattern } from './syntax.js';
import { widthOf } from './width.js';

export { PatternError };

/** Whatever the limits allow, deeper brackets would endanger the call stack. */
const MAX_NESTING = 300;
const MAX_COUNT = 2 ** 32 - 2;

// The parser skips a byte-order mark, so the text also starts after one.
const TEXT_START = look(sequence([look(ANY, true, true), repeat(literal('\ufeff', false), 0, 1)]), true, false);
const TEXT_END = look(ANY, false, true);
const LINE_START = look(choice([NEWLINE, TEXT_START]), true, false);
const LINE_END = look(NOT_NEWLINE, false, true);
const LAST_LINE_END = look(sequence([repeat(NEWLINE, 0, 1), TEXT_END]), false, false);

const REFUSED_GROUPS: readonly (readonly [opening: RegExp, reason: string])[] = [
  [/\(/y, 'conditional groups, (?(1)yes|no), are not supported'],
  [/R|[+-]?\d|&|P[>&]/y, 'recursion in a regex is not supported; use a rule'],
  [/\|/y, 'branch reset groups, (?|...), are not supported'],
  [/</y, 'a named group is written (?P<name>...)'],
];

/** `flags` are letters of `imsxu`. Throws a `PatternError`, or a `LimitError` for `grammarNesting`. */
export function readPattern(
  source: string,
  flags: string = '',
  limits: Pick<Limits, 'grammarNesting'> = DEFAULT_LIMITS,
): Pattern {
  const initial = changeFlags(NO_FLAGS, flags, '', 0);
  const survey = new Reader(source, initial, limits.grammarNesting, new Set());
  const plain = survey.read();
  if (survey.references.size === 0) return plain;

  // Only now is it known which groups need a node.
  const wanted = new Set(Array.from(survey.references.keys(), (reference) => reference.index));
  const reader = new Reader(source, initial, limits.grammarNesting, wanted);
  const pattern = reader.read();
  for (const reference of checkBackreferences(pattern, reader.references)) {
    Object.assign(reference, { maybeUnset: true });
  }
  return pattern;
}

class Reader extends Cursor {
  /** The offset of each backreference. */
  readonly references = new Map<Backreference, number>();
  /** The body of each group so far, or `null` while it is open. Group 1 is first. */
  private readonly groups: (Pattern | null)[] = [];
  private readonly names = new Map<string, number>();
  private depth: number = 0;

  constructor(
    source: string,
    private flags: Flags,
    private readonly nestingLimit: number,
    private readonly wantedGroups: ReadonlySet<number>,
  ) {
    super(source);
  }

  read(): Pattern {
    for (let global; this.skipComments(), (global = this.match(/\(\?([aiLmsux]+)\)/y));) {
      this.flags = changeFlags(this.flags, global[1], '', global.index);
    }
    const pattern = this.choice();
    if (this.peek() !== '') throw new PatternError('this ")" closes nothing', this.offset);
    return pattern;
  }

  private choice(): Pattern {
    const options = [this.sequence()];
    while (this.eat('|')) options.push(this.sequence());
    return choice(options);
  }

  private sequence(): Pattern {
    const items: Pattern[] = [];
    let last: 'nothing' | 'atom' | 'repeat' = 'nothing';
    for (this.skipComments(); !'|)'.includes(this.peek()); this.skipComments()) {
      const start = this.offset;
      const bounds = this.bounds();
      if (bounds) {
        if (last !== 'atom') {
          const fault = last === 'repeat' ? 'follows another repeat' : 'has nothing to repeat';
          throw new PatternError(`"${this.since(start)}" ${fault}`, start);
        }
        const lazy = this.eat('?');
        const body = repeat(items.pop()!, bounds[0], bounds[1], lazy);
        items.push(!lazy && this.eat('+') ? { kind: 'atomic', body } : body);
        last = 'repeat';
      } else {
        const anchor = this.anchor();
        items.push(anchor ?? this.atom());
        last = anchor ? 'nothing' : 'atom';
      }
    }
    return sequence(items);
  }

  private skipComments(): void {
    for (;;) {
      const start = this.offset;
      if (this.flags.verbose && this.match(/[ \t-\r]+|#(?:[^\\\n]|\\.)*/sy)) continue;
      if (!this.eat('(?#')) return;
      if (!this.match(/(?:[^\\)]|\\.)*\)/sy)) throw new PatternError('the comment has no closing ")"', start);
    }
  }

  private bounds(): [min: number, max: number | null] | null {
    if (!'*+?{'.includes(this.peek())) return null;
    if (this.eat('*')) return [0, null];
    if (this.eat('+')) return [1, null];
    if (this.eat('?')) return [0, 1];
    // A brace that begins anything else is an ordinary character.
    const counts = this.match(/\{(?!\})(\d*)(?:,(\d*))?\}/y);
    if (!counts) return null;
    const min = Number(counts[1]);
    const max = counts[2] === '' ? null : Number(counts[2] ?? min);
    if (min > (max ?? min)) throw new PatternError(`the repeat ${counts[0]} has its larger count first`, counts.index);
    if ((max ?? min) > MAX_COUNT) throw new PatternError(`the count in ${counts[0]} is too large`, counts.index);
    return [min, max];
  }

  private anchor(): Pattern | null {
    if (!'^$\\'.includes(this.peek())) return null;
    if (this.eat('^')) return this.flags.multiline ? LINE_START : TEXT_START;
    if (this.eat('$')) return this.flags.multiline ? LINE_END : LAST_LINE_END;
    if (this.eat('\\A')) return TEXT_START;
    if (this.eat('\\Z')) return TEXT_END;
    const negated = this.eat('\\B');
    return negated || this.eat('\\b') ? { kind: 'boundary', word: namedClass('w', this.flags.ascii), negated } : null;
  }

  private atom(): Pattern {
    const start = this.offset;
    const next = this.peek();
    if (next === '(') return this.group();
    if (next === '.' && this.eat('.')) return this.flags.dotAll ? ANY : NOT_NEWLINE;
    // Three octal digits are a character, not the number of a group.
    const number = next === '\\' && this.match(/\\(?![0-7]{3})([1-9]\d?)/y);
    return number ? this.backreference(Number(number[1]), start) : readSet(this, this.flags);
  }

  private group(): Pattern {
    const start = this.offset++;
    if (!this.eat('?')) return this.capture(start);
    if (this.eat(':')) return this.body(start);
    if (this.eat('>')) return { kind: 'atomic', body: this.body(start) };
    if (this.eat('P=')) return this.backreference(this.names.get(this.name(')', start)) ?? Infinity, start);
    if (this.eat('P<')) {
      const name = this.name('>', start);
      if (this.names.has(name)) throw new PatternError(`two groups are named "${name}"`, start);
      this.names.set(name, this.groups.length + 1);
      return this.capture(start);
    }
    const lookaround = this.match(/(<?)([=!])/y);
    if (lookaround) return look(this.body(start), lookaround[1] === '<', lookaround[2] === '!');
    const letters = this.match(/(?!R\))([A-Za-z]*)(?:-([A-Za-z]+))?([:)])/y);
    if (!letters || letters[0] === ')') {
      const refusal = REFUSED_GROUPS.find(([opening]) => this.match(opening));
      throw new PatternError(refusal?.[1] ?? `unknown kind of group "${this.source.slice(start, start + 3)}"`, start);
    }
    const flags = changeFlags(this.flags, letters[1], letters[2] ?? '', start);
    if (letters[3] === ':') return this.body(start, flags);
    const scoped = `${this.since(start).slice(0, -1)}:...)`;
    throw new PatternError(`global flags can only be turned on, at the start of the regex; write ${scoped}`, start);
  }

  /** What stands between the opening of a group and its `)`. */
  private body(start: number, flags: Flags = this.flags): Pattern {
    if (++this.depth > this.nestingLimit) {
      throw new LimitError('grammarNesting', this.nestingLimit, 'the nesting of brackets in a regex');
    }
    if (this.depth > MAX_NESTING) throw new PatternError(`brackets are nested more than ${MAX_NESTING} deep`, start);
    const outer = this.flags;
    this.flags = flags;
    const body = this.choice();
    if (!this.eat(')')) throw new PatternError('this "(" has no closing ")"', start);
    this.flags = outer;
    this.depth--;
    return body;
  }

  private capture(start: number): Pattern {
    const index = this.groups.push(null);
    const body = (this.groups[index - 1] = this.body(start));
    return this.wantedGroups.has(index) ? { kind: 'group', index, body } : body;
  }

  private name(closer: string, start: number): string {
    const name = this.takeUntil(closer, 'the name of the group', start);
    // The first test spares most grammars the cost of compiling the second.
    if (/^[A-Za-z_]\w*$/.test(name) || new RegExp('^[_\\p{XIDS}]\\p{XIDC}*$', 'u').test(name)) return name;
    throw new PatternError(`"${name}" cannot be the name of a group`, start);
  }

  private backreference(index: number, start: number): Pattern {
    const body = this.groups[index - 1];
    if (!body) {
      const fault = body === null ? 'stands inside the group that it refers to' : 'refers to no group before it';
      throw new PatternError(`the backreference ${this.since(start)} ${fault}`, start);
    }
    const { min, max } = widthOf(body);
    const reference: Backreference = {
      kind: 'backreference',
      index,
      ignoreCase: this.flags.ignoreCase,
      maybeUnset: false,
      min,
      max: max < Infinity ? max : null,
    };
    this.references.set(reference, start);
    return reference;
  }
}
