export type { Conversion, ConversionWarning, ConvertOptions } from './draft.js';
export { convertNearley, type NearleyOptions } from './nearley.js';
export { convertYacc } from './yacc.js';
