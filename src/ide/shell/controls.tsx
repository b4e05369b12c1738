// Small controls that the views share. What they set off reports its own failure.
import type { LucideIcon } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { attempt } from '../state/notices.js';

interface ButtonProps {
  readonly run: () => unknown;
  readonly icon?: LucideIcon;
  /** Needed if there are no children. */
  readonly label?: string;
  readonly disabled?: boolean;
  readonly pressed?: boolean;
  readonly class?: string;
  readonly children?: ComponentChildren;
}

export function Button({
  run,
  icon: Icon,
  label,
  disabled,
  pressed,
  children,
  ...more
}: ButtonProps): JSX.Element {
  // Not `disabled`, which would take the focus away from someone who is stepping by keyboard.
  return (
    <button
      type="button"
      class={more.class ?? (children ? 'plain' : 'icon')}
      title={label}
      aria-label={children ? undefined : label}
      aria-pressed={pressed}
      aria-disabled={disabled}
      onClick={() => disabled || attempt(run)}
    >
      {Icon && <Icon size={16} aria-hidden="true" />}
      {children}
    </button>
  );
}

interface FieldProps {
  readonly label: string;
  readonly value: string;
  /** Called on Return, or on leaving it, if something was typed. */
  readonly commit: (text: string) => unknown;
  readonly size?: number;
  readonly placeholder?: string;
  readonly class?: string;
}

/** Shows a live value, which does not disturb the typing of a new one. */
export function Field({ label, value, commit, ...attributes }: FieldProps): JSX.Element {
  const [typed, setTyped] = useState<string | undefined>(undefined);
  const finish = (): void => {
    setTyped(undefined);
    if (typed !== undefined) attempt(() => commit(typed.trim()));
  };
  return (
    <input
      {...attributes}
      aria-label={label}
      spellcheck={false}
      autocomplete="off"
      value={typed ?? value}
      onFocus={({ currentTarget }) => currentTarget.select()}
      onInput={({ currentTarget }) => setTyped(currentTarget.value)}
      onBlur={finish}
      onKeyDown={({ key }) => {
        if (key === 'Enter') finish();
        if (key === 'Escape') setTyped(undefined);
      }}
    />
  );
}

interface SelectProps<Value> {
  readonly label: string;
  readonly value: Value;
  readonly options: readonly (readonly [value: Value, text: string])[];
  readonly choose: (value: Value) => unknown;
}

export function Select<Value extends string>({
  label,
  value,
  options,
  choose,
}: SelectProps<Value>): JSX.Element {
  const isListed = options.some(([each]) => each === value);
  return (
    <select
      aria-label={label}
      title={label}
      value={value}
      onChange={({ currentTarget }) => attempt(() => choose(currentTarget.value as Value))}
    >
      {[...options, ...(isListed ? [] : [[value, value] as const])].map(([each, text]) => (
        <option key={each} value={each}>
          {text}
        </option>
      ))}
    </select>
  );
}

export function Empty({ children }: { readonly children: ComponentChildren }): JSX.Element {
  return <div class="empty">{children}</div>;
}

/** A part that scrolls, which the keyboard can reach too. */
export function Scroller({
  label,
  children,
}: {
  readonly label: string;
  readonly children: ComponentChildren;
}): JSX.Element {
  return (
    <div class="scroller" role="group" aria-label={label} tabIndex={0}>
      {children}
    </div>
  );
}
