import type { Lexicon } from './lexicon.js';
import type { Matcher } from './matcher.js';
import type { Wanted } from './source.js';

/**
 * A keyword is a string that a regex terminal of the same priority matches whole. The basic lexer lets the
 * regex match, and then gives the token the string's type: so `putty` is a name and not `put` and more.
 */
export class Keywords {
  /** For each string, the regexes that it is a keyword of. Filled on first use. */
  private readonly hosts: (readonly Matcher[] | undefined)[];

  constructor(private readonly lexicon: Lexicon) {
    this.hosts = lexicon.names.map(() => undefined);
  }

  /** Whether `string` is left to one of the regexes in `tried`. It is not, if it has a flag that they lack. */
  isCovered(string: Matcher, tried: Wanted): boolean {
    const ignoresCase = string.definition.flags.includes('i');
    for (const host of this.hostsOf(string)) {
      if ((host.ignored || tried.has(host.terminal)) && (!ignoresCase || host.definition.flags.includes('i')))
        return true;
    }
    return false;
  }

  /** The keyword among `candidates` that is all of a match of `regex`, or else `regex`. */
  retype(
    regex: Matcher,
    candidates: readonly Matcher[],
    tried: Wanted,
    text: string,
    start: number,
    end: number,
  ): Matcher {
    for (let i = 0; i < candidates.length; i++) {
      const string = candidates[i];
      if (string.literal === null || string.literal.length !== end - start) continue;
      if (!string.ignored && !tried.has(string.terminal)) continue;
      if (string.match(text, start) === end && this.hostsOf(string).includes(regex)) return string;
    }
    return regex;
  }

  private hostsOf(string: Matcher): readonly Matcher[] {
    return this.hosts[string.terminal] ?? this.findHosts(string);
  }

  private findHosts({ terminal, literal, definition }: Matcher): readonly Matcher[] {
    const text = literal!;
    return (this.hosts[terminal] = this.lexicon
      .candidates(text, 0)
      .filter((host) => host.literal === null && host.definition.priority === definition.priority)
      .filter((host) => host.match(text, 0) === text.length));
  }
}
