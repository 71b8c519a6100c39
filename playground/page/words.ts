/** A count with its digits grouped, or as a power of ten if it is too long to read. */
export function numeral(count: bigint | number): string {
  const digits = String(count);
  if (digits.length <= 12) return count.toLocaleString('en');
  const exponent = String(digits.length - 1).replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]);
  return `${digits[0]}.${digits[1]} × 10${exponent}`;
}

export function counted(count: bigint | number, noun: string): string {
  return `${numeral(count)} ${noun}${String(count) === '1' ? '' : 's'}`;
}

export function duration(milliseconds: number): string {
  if (milliseconds < 0.1) return 'under 0.1 ms';
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(1)} s`;
  return `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;
}

/** The library's messages are made to follow a colon. Only a leading article is safe to capitalise. */
export function sentence(text: string): string {
  return text.replace(/^(the|no|an?) (.*[^.])$/s, (all) => `${all[0].toUpperCase()}${all.slice(1)}.`);
}
