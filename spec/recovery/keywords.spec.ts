import { expect } from 'chai';
import { Parser } from '../../lib/index.js';
import { spellingsOf } from '../../lib/recovery/keywords.js';
import { brief, nameOf, PROGRAM, SETUPS, thrownBy } from './support.js';

const DATES = String.raw`
  start: day ["every other" UNIT]
  !day: "today" | "tomorrow" | "next" WEEKDAY
  WEEKDAY: "monday"i | "tuesday"i | "thursday"i
  UNIT: /days?|weeks?/
  %ignore " "
`;

describe('keywords', () => {
  it('are the words that a terminal spells out and matches', () => {
    const words = (pattern) => spellingsOf(new Parser(`start: A\nA: ${pattern}`).grammar.terminals[1]);
    expect(words('"may" | "next day" | "été"')).to.have.members(['may', 'next day', 'été']);
    expect(words('"ask"i | "Kiss"i | "été"i')).to.have.members(['ask', 'kiss', 'été']);
    expect(words(String.raw`/(red|blue)s?\b/`)).to.have.members(['red', 'blue']);
    for (const pattern of [
      String.raw`/(?!and)\w+/`,
      '/[abc]+/',
      String.raw`/\p{Lu}\p{Ll}/`,
      String.raw`/http:\S+/`,
      '/[Aa-z]+[Ab]/',
    ])
      expect(words(pattern), pattern).to.deep.equal([]);
  });

  for (const setup of SETUPS) {
    describe(nameOf(setup), () => {
      const dates = new Parser(DATES, setup);
      const program = new Parser(PROGRAM, setup);

      it('complete a half-typed word', () => {
        const { from, suggestions } = dates.complete('next T');
        expect(from).to.equal(5);
        expect(suggestions).to.have.deep.members([
          { terminal: 'WEEKDAY', text: 'tuesday' },
          { terminal: 'WEEKDAY', text: 'thursday' },
        ]);
        expect(dates.complete('next ').suggestions).to.deep.equal([{ terminal: 'WEEKDAY' }]);
      });

      it('are suggested for a typo', () => {
        expect(thrownBy(() => dates.parse('next mondy')).reason).to.include('did you mean "monday"?');
        expect(thrownBy(() => dates.parse('today evry other day')).reason).to.include('did you mean "every other"?');
        expect(thrownBy(() => program.parse('x = 1 prіnt')).reason).to.include('"prіnt" (U+0456)');
      });

      it('are not suggested for another text of their terminal', () => {
        const hats = new Parser('start: /(hat|sock)s?/ "!"', setup);
        expect(thrownBy(() => hats.parse('hats?')).reason).to.equal('unexpected "?"; expected "!"');
      });

      it('take the place of the typo in a repair', () => {
        const edits = (parser, text) => parser.recover(text).errors.map(({ edits }) => edits.map(String));
        expect(edits(dates, 'tomorow')).to.deep.equal([['tomorow', 'tomorrow']]);
        expect(edits(dates, 'next thursdy')).to.deep.equal([['thursdy', 'thursday']]);
        expect(edits(dates, 'today evry other day')).to.deep.equal([['evry other', 'every other']]);
        expect(brief(program.recover('prnt x;').tree)).to.equal('start(_error(prnt) print(x))');
      });
    });
  }
});
