/** The tokens of a yacc file: how they are declared and spelt, and which of them have a text of their own. */
import type { Literal, Location, Name } from '../../grammar/syntax.js';
import type { Token } from '../../tree/token.js';
import { stringOf } from '../written.js';
import type { Draft } from './draft.js';

const C_ESCAPES: Partial<Record<string, string>> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

/** Aliases that describe a class of texts, although they spell the token's name. */
const CLASS_WORDS =
  /^(?:number|num|integer|digit|id|ident|identifier|name|word|string|text|literal|constant|comment|newline|eol|eof)$/i;

interface Declaration {
  readonly location: Location;
  alias?: string;
  /** Whether it carries a value, and so stands for more than one text. */
  typed?: boolean;
  /** Whether it is the end of the input. */
  last?: boolean;
}

export class YaccTokens {
  private readonly declared = new Map<string, Declaration>();
  private readonly byAlias = new Map<string, string>();

  constructor(
    private readonly draft: Draft,
    private readonly at: (token: Token) => Location,
  ) {}

  /** Reads the arguments of `%token`, or of a precedence line, where a string is a token and no alias. */
  declare(words: readonly Token[], takesAliases: boolean): void {
    let typed = false;
    let name: string | undefined;
    for (const word of words) {
      const current = name === undefined ? undefined : this.declared.get(name);
      if (word.type === 'TAG') typed = true;
      else if (word.type === 'NUMBER' && current) current.last = Number(word.value) === 0;
      else if (word.type === 'STRING' && current && takesAliases) {
        current.alias = this.textOf(word);
        this.byAlias.set(word.value, name!);
      } else if ((word.type === 'NAME' && word.value !== 'error') || word.type === 'CHARACTER') {
        name = word.value;
        if (!this.declared.has(name)) this.declared.set(name, { location: this.at(word) });
        this.declared.get(name)!.typed ||= typed;
      }
    }
  }

  has(name: string): boolean {
    return this.declared.has(name);
  }

  isEndOfInput({ value }: Token): boolean {
    return value === 'YYEOF' || this.declared.get(this.byAlias.get(value) ?? value)?.last === true;
  }

  /** The terminal for a name, a character or a string. */
  terminalOf(word: Token): Name | Literal {
    const location = this.at(word);
    const name = this.byAlias.get(word.value) ?? word.value;
    if (/^["']/.test(name)) return stringOf(this.textOf(word.with({ value: name })), '', location);
    const declaration = this.declared.get(name) ?? { location };
    const terminal = isSpelling(name, declaration)
      ? this.draft.terminal(name, declaration.location, declaration.alias)
      : this.draft.token(name, declaration.location);
    return { ...terminal, location };
  }

  private textOf(word: Token): string {
    const escape = /\\(?:([0-7]{1,3})|x([\da-fA-F]{1,5})|u([\da-fA-F]{4})|U000([\da-fA-F]{5})|(.))/g;
    const text = word.value.slice(1, -1).replace(escape, (_, octal, x, u, long, other) => {
      if (other !== undefined) return C_ESCAPES[other] ?? other;
      return String.fromCodePoint(octal === undefined ? parseInt(x ?? u ?? long, 16) : parseInt(octal, 8));
    });
    return text || this.draft.fail(this.at(word), 'a token cannot be an empty string');
  }
}

/** An alias is only a name for messages. It is the token's text if it is punctuation, or a keyword such as `IF "if"`. */
function isSpelling(name: string, { alias, typed, last }: Declaration): boolean {
  if (alias === undefined || last) return false;
  if (/^[^\p{L}\p{N}\s]+$/u.test(alias)) return true;
  return !typed && !CLASS_WORDS.test(alias) && name.toLowerCase().split('_').includes(alias.toLowerCase());
}
