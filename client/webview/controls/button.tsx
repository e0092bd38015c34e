import { createContext, type ComponentChildren, type JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { Icon } from './icon';

/** In a list, only the selected row's controls are tab stops. */
export const IsTabStop = createContext(true);

interface ButtonProps {
  look?: 'primary' | 'secondary' | 'quiet' | 'link' | 'toggle';
  icon?: string;
  /** The name of a button whose face does not say it all. */
  label?: string;
  hint?: string;
  isPressed?: boolean;
  isDisabled?: boolean;
  onClick(): void;
  children?: ComponentChildren;
}

export function Button(props: ButtonProps): JSX.Element {
  const { look = 'quiet', icon, label, hint, isPressed, isDisabled, children } = props;
  const click = (event: MouseEvent): void => {
    event.stopPropagation();
    if (!isDisabled) props.onClick();
  };
  // With aria-disabled in place of disabled, a button that starts some work does not lose the focus.
  return (
    <button
      type="button"
      class={`button ${look}`}
      title={hint ?? label}
      aria-label={label}
      aria-pressed={isPressed}
      aria-disabled={isDisabled || undefined}
      tabIndex={useContext(IsTabStop) ? undefined : -1}
      onClick={click}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}
