export const SUCCESS = 0;
/** An input was rejected, or an ambiguity found. */
export const FINDING = 1;
/** A bad call, a bad grammar or a file that cannot be read. */
export const TROUBLE = 2;

export type ExitStatus = typeof SUCCESS | typeof FINDING | typeof TROUBLE;

export interface Output {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

/** The part of `process` that subcommands use, so that tests can run them in their own process. */
export interface Io {
  readonly stdin: AsyncIterable<Uint8Array> & { readonly isTTY?: boolean };
  /** For results. */
  readonly stdout: Output;
  /** For all else. */
  readonly stderr: Output;
  readonly env: Readonly<Record<string, string | undefined>>;
}

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, magenta: 35, cyan: 36 } as const;

export type Paint = (style: keyof typeof STYLES, text: string) => string;

/** Colours text for a terminal, unless `NO_COLOR` or `FORCE_COLOR` says otherwise. */
export function painter(output: Output, { NO_COLOR, FORCE_COLOR, TERM }: Io['env']): Paint {
  const coloured = !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : output.isTTY === true && TERM !== 'dumb');
  return (style, text) => (coloured && text !== '' ? `\u001b[${STYLES[style]}m${text}\u001b[0m` : text);
}
