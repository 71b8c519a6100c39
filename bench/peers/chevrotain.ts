// As its performance guide advises: one parser, the lexer's optimisations enforced, and alternatives cached.
import { createToken, EmbeddedActionsParser, Lexer, type IOrAlt, type IToken, type TokenType } from 'chevrotain';
import { DECIMAL, NAME, NUMBER, SPACE, STRING, type Peer } from './peer.js';

interface Node {
  readonly data: string;
  readonly children: unknown[];
}

const WS = createToken({ name: 'WS', pattern: SPACE, group: Lexer.SKIPPED, line_breaks: true });

function terminal(name: string, pattern: string | RegExp, categories: TokenType[] = []): TokenType {
  return createToken({ name, pattern, categories, line_breaks: false });
}

const J = {
  STRING: terminal('STRING', STRING),
  NUMBER: terminal('NUMBER', NUMBER),
  COMMA: terminal('COMMA', ','),
  COLON: terminal('COLON', ':'),
  LBRACE: terminal('LBRACE', '{'),
  RBRACE: terminal('RBRACE', '}'),
  LSQB: terminal('LSQB', '['),
  RSQB: terminal('RSQB', ']'),
  TRUE: terminal('TRUE', 'true'),
  FALSE: terminal('FALSE', 'false'),
  NULL: terminal('NULL', 'null'),
};

class JsonParser extends EmbeddedActionsParser {
  private readonly values: IOrAlt<Node>[] = [
    { ALT: () => ({ data: 'string', children: [this.CONSUME(J.STRING)] }) },
    { ALT: () => ({ data: 'number', children: [this.CONSUME(J.NUMBER)] }) },
    { ALT: () => this.SUBRULE(this.object) },
    { ALT: () => this.SUBRULE(this.array) },
    { ALT: () => (this.CONSUME(J.TRUE), { data: 'true', children: [] }) },
    { ALT: () => (this.CONSUME(J.FALSE), { data: 'false', children: [] }) },
    { ALT: () => (this.CONSUME(J.NULL), { data: 'null', children: [] }) },
  ];

  readonly start = this.RULE('start', (): Node => this.OR(this.values));

  readonly object = this.RULE('object', (): Node => {
    const children: Node[] = [];
    this.CONSUME(J.LBRACE);
    this.MANY_SEP({ SEP: J.COMMA, DEF: () => void children.push(this.SUBRULE(this.pair)) });
    this.CONSUME(J.RBRACE);
    return { data: 'object', children };
  });

  readonly pair = this.RULE('pair', (): Node => {
    const key = this.CONSUME(J.STRING);
    this.CONSUME(J.COLON);
    return { data: 'pair', children: [key, this.SUBRULE(this.start)] };
  });

  readonly array = this.RULE('array', (): Node => {
    const children: Node[] = [];
    this.CONSUME(J.LSQB);
    this.MANY_SEP({ SEP: J.COMMA, DEF: () => void children.push(this.SUBRULE(this.start)) });
    this.CONSUME(J.RSQB);
    return { data: 'array', children };
  });

  constructor(tokens: TokenType[]) {
    super(tokens);
    this.performSelfAnalysis();
  }
}

const ADDITIVE = terminal('ADDITIVE', Lexer.NA);
const MULTIPLICATIVE = terminal('MULTIPLICATIVE', Lexer.NA);
const A = {
  ADDITIVE,
  MULTIPLICATIVE,
  NUMBER: terminal('NUMBER', DECIMAL),
  NAME: terminal('NAME', NAME),
  PLUS: terminal('PLUS', '+', [ADDITIVE]),
  MINUS: terminal('MINUS', '-', [ADDITIVE]),
  STAR: terminal('STAR', '*', [MULTIPLICATIVE]),
  SLASH: terminal('SLASH', '/', [MULTIPLICATIVE]),
  LPAR: terminal('LPAR', '('),
  RPAR: terminal('RPAR', ')'),
  SEMICOLON: terminal('SEMICOLON', ';'),
};

class ArithmeticParser extends EmbeddedActionsParser {
  private readonly operands: IOrAlt<Node>[] = [
    { ALT: () => ({ data: 'number', children: [this.CONSUME(A.NUMBER)] }) },
    { ALT: () => ({ data: 'var', children: [this.CONSUME(A.NAME)] }) },
    {
      ALT: () => {
        this.CONSUME(A.LPAR);
        const inner = this.SUBRULE(this.sum);
        this.CONSUME(A.RPAR);
        return inner;
      },
    },
    { ALT: () => (this.CONSUME(A.MINUS), { data: 'neg', children: [this.SUBRULE(this.unary)] }) },
  ];

  readonly start = this.RULE('start', (): Node => {
    const children: Node[] = [];
    this.AT_LEAST_ONE(() => {
      children.push(this.SUBRULE(this.sum));
      this.CONSUME(A.SEMICOLON);
    });
    return { data: 'start', children };
  });

  readonly sum = this.RULE('sum', (): Node => {
    let left = this.SUBRULE(this.product);
    this.MANY(() => {
      const data = this.CONSUME(ADDITIVE).tokenType === A.PLUS ? 'add' : 'sub';
      left = { data, children: [left, this.SUBRULE2(this.product)] };
    });
    return left;
  });

  readonly product = this.RULE('product', (): Node => {
    let left = this.SUBRULE(this.unary);
    this.MANY(() => {
      const data = this.CONSUME(MULTIPLICATIVE).tokenType === A.STAR ? 'mul' : 'div';
      left = { data, children: [left, this.SUBRULE2(this.unary)] };
    });
    return left;
  });

  readonly unary = this.RULE('unary', (): Node => this.OR(this.operands));

  constructor(tokens: TokenType[]) {
    super(tokens);
    this.performSelfAnalysis();
  }
}

function peer(Rules: typeof JsonParser | typeof ArithmeticParser, terminals: Record<string, TokenType>): Peer {
  return {
    name: 'Chevrotain',
    setUp() {
      const tokens = [WS, ...Object.values(terminals)];
      const lexer = new Lexer(tokens, { ensureOptimizations: true });
      const parser = new Rules(tokens);
      return (text) => {
        parser.input = lexer.tokenize(text).tokens;
        const tree = parser.start();
        parser.input = []; // or the parser would keep every token alive
        return tree;
      };
    },
    fieldsOf: (token: IToken) => [
      token.tokenType.name,
      token.image,
      token.startOffset,
      token.startLine,
      token.startColumn,
    ],
  };
}

export const json = peer(JsonParser, J);
export const arithmetic = peer(ArithmeticParser, A);
