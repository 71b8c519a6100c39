import { expect } from 'chai';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { decodeText, FileError, fileResolver, readSource } from '../../lib/files.js';

describe('decodeText', () => {
  const text = 'café\n€ 😀 \ufffd end\n';
  const forms = {
    'UTF-8': Buffer.from(text),
    'UTF-8 with a mark': Buffer.from(`\ufeff${text}`),
    'UTF-16LE with a mark': Buffer.from(`\ufeff${text}`, 'utf16le'),
    'UTF-16BE with a mark': Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    'UTF-16LE': Buffer.from(text, 'utf16le'),
    'UTF-16BE': Buffer.from(text, 'utf16le').swap16(),
    CRLF: Buffer.from(text.replaceAll('\n', '\r\n')),
    CR: Buffer.from(text.replaceAll('\n', '\r')),
  };
  for (const [name, bytes] of Object.entries(forms))
    it(`reads ${name}`, () => expect(decodeText(bytes)).to.equal(text));

  it('keeps CR when asked, and a lone one among LFs', () => {
    expect(decodeText(Buffer.from('a\r\n'), { keepCr: true })).to.equal('a\r\n');
    expect(decodeText(Buffer.from('a\rb\r\n'))).to.equal('a\rb\n');
  });

  it('places bytes that are not UTF-8, and names the cure', () => {
    const bytes = Buffer.from('a\ncaf\xe9 \x80', 'latin1');
    expect(() => decodeText(bytes, { file: 'in.txt' })).to.throw(FileError, /^in.txt:2:4: .*UTF-8.*--encoding/);
    expect(decodeText(bytes, { encoding: 'windows-1252' })).to.equal('a\ncafé €');
    expect(() => decodeText(bytes, { encoding: 'klingon' })).to.throw(FileError, 'unknown encoding');
    expect(() => decodeText(Uint8Array.of(0x61, 0xe2, 0x82))).to.throw(FileError, '1:2:');
  });
});

describe('reading grammars', () => {
  let folder;
  before(() => {
    folder = mkdtempSync(join(tmpdir(), 'thicket-'));
    mkdirSync(join(folder, 'lib'));
    writeFileSync(join(folder, 'a.lark'), 'beside\r\n');
    writeFileSync(join(folder, 'lib/a.lark'), 'on the path');
  });
  after(() => rmSync(folder, { recursive: true }));

  it('takes a path or a file URL', () => {
    const file = join(folder, 'a.lark');
    expect(readSource(pathToFileURL(file))).to.deep.equal({ text: 'beside\n', file });
  });

  it('says why a file cannot be read', () => {
    expect(() => readSource(join(folder, 'b.lark'))).to.throw(FileError, 'b.lark: no such file');
    expect(() => readSource(folder)).to.throw(FileError, 'it is a folder');
  });

  it('looks in importPaths, and for a relative import also beside the importer', () => {
    const request = { path: 'a.lark', relative: true, from: join(folder, 'main.lark') };
    expect(fileResolver([])(request)?.text).to.equal('beside\n');
    expect(fileResolver([])({ ...request, relative: false })).to.equal(undefined);
    expect(fileResolver([() => undefined, join(folder, 'lib')])(request)?.text).to.equal('on the path');
    expect(fileResolver([({ path }) => ({ text: path })])(request)?.text).to.equal('a.lark');
  });

  it('is harmless, or clear, where there are no files', () => {
    const { getBuiltinModule } = process;
    Object.assign(process, { getBuiltinModule: undefined });
    try {
      expect(fileResolver([])({ path: 'a.lark', relative: true, from: undefined })).to.equal(undefined);
      expect(() => readSource('a.lark')).to.throw(FileError, 'files need Node');
    } finally {
      Object.assign(process, { getBuiltinModule });
    }
  });
});
