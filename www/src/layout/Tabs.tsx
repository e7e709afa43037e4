import "./tabs.css";

interface TabsProps {
  label: string;
  tabs: { title: string; href: string; current: boolean }[];
}

/** Links to the parts of a page. */
export function Tabs({ label, tabs }: TabsProps) {
  return (
    <nav class="tabs" aria-label={label}>
      {tabs.map(({ title, href, current }) => (
        <a key={title} href={href} aria-current={current ? "page" : undefined}>
          {title}
        </a>
      ))}
    </nav>
  );
}
