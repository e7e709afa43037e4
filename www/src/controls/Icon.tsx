const PATHS = {
  play: "M8 5v14l11-7z",
  pause: "M7 5h3v14H7zM14 5h3v14h-3z",
  back: "M15 6l-6 6 6 6",
  forward: "M9 6l6 6-6 6",
  end: "M6 6l6 6-6 6M17 6v12",
  restart: "M4 4v5h5M4.6 9A8 8 0 1 1 4.6 15",
  dice: "M4 6l2-2h12l2 2v12l-2 2H6l-2-2zM8.5 8.5h.01M12 12h.01M15.5 15.5h.01",
  download: "M12 4v11M7 11l5 5 5-5M5 20h14",
  share: "M12 15V4M8 8l4-4 4 4M5 13v7h14v-7",
  present: "M3 4h18v12H3zM12 16v4M8 20h8",
  theme: "M20 14A8 8 0 1 1 10 4a7 7 0 0 0 10 10z",
  close: "M6 6l12 12M18 6L6 18",
  right: "M5 13l4 4L19 7",
  wrong: "M12 3l10 18H2zM12 10v4M12 17.5h.01",
  doubt: "M8.5 8.5a3.5 3.5 0 1 1 5.2 3c-1.1.7-1.7 1.4-1.7 3M12 19h.01",
  roughly: "M4 10c5-6 11 4 16-2M4 16c5-6 11 4 16-2",
  sliders: "M4 7h16M4 17h16M9 4v6M15 14v6",
} as const;

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }) {
  const solid = name === "play" || name === "pause";
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} fill={solid ? "currentColor" : "none"} />
    </svg>
  );
}

interface IconButtonProps {
  icon: IconName;
  label: string;
  onClick(): void;
  shortcut?: string;
  primary?: boolean;
}

export function IconButton({ icon, label, onClick, shortcut, primary }: IconButtonProps) {
  return (
    <button
      type="button"
      class={primary ? "round primary" : "round"}
      aria-label={label}
      title={shortcut ? `${label} (${shortcut})` : label}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}
