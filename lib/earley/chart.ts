import { grown, NONE } from '../base/ints.js';

const ENTRY_SLOTS = 5;
const PREDICTION_SLOTS = 4;

/**
 * Earley's items, here called entries. In place of an origin, an entry points to the prediction that it came
 * from: one rule, predicted at one position. That lists the entries which wait for the rule, so completing needs
 * no search of an earlier set.
 */
export class Chart {
  predictionCount = 0;
  private entryCount = 0;
  /** Five slots: item, prediction, forest node for what is before the dot, LR state, next entry that waits. */
  private entries: Int32Array = new Int32Array(64 * ENTRY_SLOTS);
  /** Four slots: position, first entry that waits, forest node if it was completed empty, top of its Leo chain. */
  private predictions: Int32Array = new Int32Array(64 * PREDICTION_SLOTS);

  clear(): void {
    this.entryCount = this.predictionCount = 0;
  }

  addEntry(item: number, prediction: number, node: number, state: number): number {
    const at = this.entryCount * ENTRY_SLOTS;
    if (at === this.entries.length) this.entries = grown(this.entries, 0);
    const entries = this.entries;
    entries[at] = item;
    entries[at + 1] = prediction;
    entries[at + 2] = node;
    entries[at + 3] = state;
    return this.entryCount++;
  }

  item(entry: number): number {
    return this.entries[entry * ENTRY_SLOTS];
  }

  prediction(entry: number): number {
    return this.entries[entry * ENTRY_SLOTS + 1];
  }

  node(entry: number): number {
    return this.entries[entry * ENTRY_SLOTS + 2];
  }

  /** Always 0, unless the grammar has precedence. */
  state(entry: number): number {
    return this.entries[entry * ENTRY_SLOTS + 3];
  }

  nextWaiting(entry: number): number {
    return this.entries[entry * ENTRY_SLOTS + 4];
  }

  addPrediction(position: number): number {
    const at = this.predictionCount * PREDICTION_SLOTS;
    if (at === this.predictions.length) this.predictions = grown(this.predictions, 0);
    const predictions = this.predictions;
    predictions[at] = position;
    predictions[at + 1] = predictions[at + 2] = predictions[at + 3] = NONE;
    return this.predictionCount++;
  }

  position(prediction: number): number {
    return this.predictions[prediction * PREDICTION_SLOTS];
  }

  firstWaiting(prediction: number): number {
    return this.predictions[prediction * PREDICTION_SLOTS + 1];
  }

  addWaiting(prediction: number, entry: number): void {
    this.entries[entry * ENTRY_SLOTS + 4] = this.firstWaiting(prediction);
    this.predictions[prediction * PREDICTION_SLOTS + 1] = entry;
  }

  emptyNode(prediction: number): number {
    return this.predictions[prediction * PREDICTION_SLOTS + 2];
  }

  setEmptyNode(prediction: number, node: number): void {
    this.predictions[prediction * PREDICTION_SLOTS + 2] = node;
  }

  leoTop(prediction: number): number {
    return this.predictions[prediction * PREDICTION_SLOTS + 3];
  }

  setLeoTop(prediction: number, top: number): void {
    this.predictions[prediction * PREDICTION_SLOTS + 3] = top;
  }
}
