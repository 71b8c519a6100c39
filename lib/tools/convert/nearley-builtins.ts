/** What `@builtin` includes: rules with the names and languages of nearley's, so that nearley need not be installed. */
export const BUILTINS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'whitespace.ne': String.raw`
      _ -> __:?
      __ -> wschar:+
      wschar -> [\t\n\v\f ]`,
    'number.ne': String.raw`
      unsigned_int -> [0-9]:+
      int -> [+-]:? unsigned_int
      unsigned_decimal -> unsigned_int ("." unsigned_int):?
      decimal -> "-":? unsigned_decimal
      percentage -> decimal "%"
      jsonfloat -> decimal ([Ee] int):?`,
    'string.ne': String.raw`
      dqstring -> ["] dstrchar:* ["]
      sqstring -> ['] sstrchar:* [']
      btstring -> [\x60] [^\x60]:* [\x60]
      dstrchar -> [^"\n\\] | "\\" strescape
      sstrchar -> [^'\n\\] | "\\" (strescape | "'")
      strescape -> [bfnrt"/\\] | "u" [\dA-Fa-f] [\dA-Fa-f] [\dA-Fa-f] [\dA-Fa-f]`,
    'postprocessors.ne': 'delimited[item, separator] -> $item ($separator $item):*',
    'cow.ne': 'cow -> "MO" [O]:+',
  }),
);
