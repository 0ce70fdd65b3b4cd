// Line icons on a grid of 20 by 20, and the button that holds one.
const PATHS = {
  check: "m4.5 10.5 3.5 3.5 7.5-8",
  close: "m5.5 5.5 9 9m0-9-9 9",
  copy: "M7.5 7.5h9v9h-9zM12.5 4.5v-1h-9v9h1",
  download: "M10 3.5v9m-3.5-3.5 3.5 3.5 3.5-3.5M4 16.5h12",
  equal: "M4.5 4.5h11v11h-11zM8 8.7h4m-4 2.6h4",
  examples: "M3.5 3.5h5v5h-5zm8 0h5v5h-5zm-8 8h5v5h-5zm8 0h5v5h-5z",
  fit: "M3.5 7.5v-4h4m5 0h4v4m0 5v4h-4m-5 0h-4v-4",
  grid: "M7 3v14m6-14v14M3 7h14M3 13h14",
  manual:
    "M10 5.5C8.5 4.2 6 4 3 4v11c3 0 5.5.2 7 1.5 1.5-1.3 4-1.5 7-1.5V4c-3 0-5.5.2-7 1.5zm0 0v11",
  minus: "M4.5 10h11",
  moon: "M16.5 11.5a6.7 6.7 0 1 1-8-8 5.7 5.7 0 0 0 8 8z",
  open: "M3 15.5v-11h4.5l2 2H15v2.5M3 15.5 5.5 9H18l-2.5 6.5z",
  plus: "M4.5 10h11M10 4.5v11",
  share: "M10 12.5v-9M6.5 7 10 3.5 13.5 7M4 11v5.5h12V11",
  stretch: "M3 10h14M6 7l-3 3 3 3m8-6 3 3-3 3M10 4v2.5m0 7V16",
  style: "M3.5 6.5h7m4 0h2m-13 7h2m4 0h7M12.5 4.5v4m-5 3v4",
  sun: "M10 6.8a3.2 3.2 0 1 0 0 6.4 3.2 3.2 0 0 0 0-6.4zM10 2.5v1m0 13v1M2.5 10h1m13 0h1M4.7 4.7l.7.7m9.2 9.2.7.7m0-10.6-.7.7m-9.2 9.2-.7.7",
  turn: "M15.5 10a5.5 5.5 0 1 1-2-4.2M14 2.8v3.4h-3.4",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface ButtonProps {
  icon: IconName;
  label: string;
  isPressed?: boolean;
  onClick: () => void;
}

export function IconButton({ icon, label, isPressed, onClick }: ButtonProps) {
  return (
    <button
      class="icon-button"
      title={label}
      aria-label={label}
      aria-pressed={isPressed}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}
