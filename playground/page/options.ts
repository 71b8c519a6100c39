import { changedOptions, DEFAULT_OPTIONS, OPTION_CHOICES, type Options } from '../work.js';
import { byId, html, icon, setContent } from './dom.js';

const LABELS: Record<keyof Options, string> = {
  parser: 'Parser',
  lexer: 'Lexer',
  start: 'Start rule',
  priority: 'Priority',
  tables: 'Tables',
  keepAllTokens: 'Keep all tokens',
  maybePlaceholders: 'Leave null for an absent [x]',
  indenter: 'Blocks by indentation',
};

type Control = HTMLInputElement | HTMLSelectElement;

export class OptionsForm {
  private readonly controls = new Map<keyof Options, Control>();

  constructor(onChange: () => void) {
    for (const name of Object.keys(LABELS) as (keyof Options)[]) {
      const control = controlFor(name);
      this.controls.set(name, control);
      control.addEventListener('input', () => {
        this.countChanges();
        onChange();
      });
      const field = OPTION_CHOICES[name] ? html('span', { class: 'menu' }, control, icon('down')) : control;
      byId('options').append(html('div', {}, html('label', { for: control.id }, LABELS[name]), field));
    }
  }

  get options(): Options {
    const entries = [...this.controls].map(([name, control]) => [
      name,
      isBox(control) ? control.checked : control.value,
    ]);
    return Object.fromEntries(entries);
  }

  set options(options: Options) {
    for (const [name, control] of this.controls) {
      if (isBox(control)) control.checked = options[name] === true;
      else control.value = String(options[name]);
    }
    this.countChanges();
  }

  private countChanges(): void {
    setContent(byId('option-count'), String(Object.keys(changedOptions(this.options)).length || ''));
  }
}

function controlFor(name: keyof Options): Control {
  const id = `option-${name}`;
  const choices = OPTION_CHOICES[name]?.map((value) => html('option', { value }, value || 'default'));
  if (choices) return html('select', { id }, ...choices);
  if (typeof DEFAULT_OPTIONS[name] === 'boolean') return html('input', { id, type: 'checkbox' });
  return html('input', { id, type: 'text', spellcheck: false, autocapitalize: 'off', placeholder: 'start' });
}

function isBox(control: Control): control is HTMLInputElement & { type: 'checkbox' } {
  return control.type === 'checkbox';
}
