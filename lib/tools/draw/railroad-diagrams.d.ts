/** The part of the package that is used here. It ships no types. */
declare module 'railroad-diagrams' {
  export interface Track {
    readonly width: number;
  }

  export interface Diagram {
    readonly attrs: { width: number; height: number; x?: number; y?: number };
    format(top: number, right: number, bottom: number, left: number): Diagram;
    toString(): string;
  }

  export interface Railroad {
    Diagram(...items: Track[]): Diagram;
    Sequence(...items: Track[]): Track;
    Choice(straight: number, ...items: Track[]): Track;
    Optional(item: Track): Track;
    OneOrMore(item: Track, back?: Track): Track;
    Terminal(text: string): Track;
    NonTerminal(text: string): Track;
    Comment(text: string): Track;
    Skip(): Track;
  }

  const railroad: Railroad;
  export default railroad;
}
