/** How the parts of trees and forests look. */
import { type Attributes, filled, label, markup } from './dot.js';
import { FAINT, FORK, INK, LINE, MONO, RULE, TOKEN } from './style.js';

export function ruleNode(name: string, note?: string): Attributes {
  const notes = note === undefined ? [] : [markup(note, { size: 9, colour: FAINT })];
  return { label: label(markup(name), ...notes), ...filled(RULE) };
}

/** A place where readings part. */
export function forkNode(name: string, readings: number): Attributes {
  const note = markup(`${readings} readings`, { size: 9, colour: INK });
  return { label: label(markup(name), note), ...filled(FORK), penwidth: 2 };
}

export function tokenNode(text: string, type?: string): Attributes {
  const shown = markup(text.trim() === '' ? JSON.stringify(text) : text, { face: MONO, size: 13 });
  const types = type === undefined || type.startsWith('__') ? [] : [markup(type, { size: 8, colour: FAINT })];
  return { label: label(shown, ...types), style: 'filled', height: 0.42, ...filled(TOKEN) };
}

/** A placeholder, or a value that a transformer made. */
export function otherNode(text: string): Attributes {
  return { label: label(markup(text, { colour: FAINT })), style: 'rounded,dashed', color: LINE };
}
