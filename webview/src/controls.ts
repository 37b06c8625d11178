// The only module that knows the toolkit.
import {
  provideVSCodeDesignSystem,
  vsCodeButton,
  vsCodeCheckbox,
  vsCodeDropdown,
  vsCodeOption,
  vsCodeProgressRing,
  vsCodeTextField,
  type Button,
  type Checkbox,
  type Dropdown,
  type TextField,
} from '@vscode/webview-ui-toolkit';

provideVSCodeDesignSystem().register(
  vsCodeButton(),
  vsCodeCheckbox(),
  vsCodeDropdown(),
  vsCodeOption(),
  vsCodeProgressRing(),
  vsCodeTextField(),
);

export type ButtonControl = HTMLElement & { disabled: boolean };
export type CheckboxControl = HTMLElement & { checked: boolean; disabled: boolean };
export type ValueControl = HTMLElement & { value: string; disabled: boolean };

/** Left alone, the toolkit has screen readers say "Icon Button", or a control's first label for ever. */
export function relabel(control: HTMLElement, label: string): void {
  control.textContent = label;
  control.setAttribute('aria-label', label);
}

export function button(
  label: string,
  onClick: () => void,
  appearance: 'primary' | 'secondary' | 'quiet' = 'secondary',
): ButtonControl {
  const control = document.createElement('vscode-button') as Button;
  control.setAttribute('appearance', appearance === 'quiet' ? 'icon' : appearance);
  relabel(control, label);
  control.addEventListener('click', () => control.disabled || onClick());
  return control;
}

/** A quiet button whose face is a symbol. */
export function symbolButton(symbol: string, label: string, onClick: () => void): ButtonControl {
  const control = button(symbol, onClick, 'quiet');
  control.title = label;
  control.setAttribute('aria-label', label);
  return control;
}

/** `onChange` also runs when code sets `checked`. */
export function checkbox(label: string, checked: boolean, onChange: (checked: boolean) => void): CheckboxControl {
  const control = document.createElement('vscode-checkbox') as Checkbox;
  control.textContent = label;
  control.checked = checked;
  control.addEventListener('change', () => onChange(control.checked));
  return control;
}

/** The label is read out, and shown unless a placeholder stands in for it. */
export function textField(label: string, placeholder?: string): ValueControl {
  const control = document.createElement('vscode-text-field') as TextField;
  control.textContent = label;
  if (placeholder) control.setAttribute('placeholder', placeholder);
  return control;
}

export function dropdown(label: string, options: Readonly<Record<string, string>>): ValueControl {
  const control = document.createElement('vscode-dropdown') as Dropdown;
  control.setAttribute('aria-label', label);
  for (const [value, text] of Object.entries(options)) {
    const option = document.createElement('vscode-option');
    option.setAttribute('value', value);
    option.textContent = text;
    control.append(option);
  }
  return control;
}

export function spinner(): HTMLElement {
  return document.createElement('vscode-progress-ring');
}
