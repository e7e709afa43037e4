import { Notice } from "../../controls/Notice";
import type { PageProps } from "../../shell/pages";
import { returnTo } from "../../state/route";
import { NoiseTable } from "./NoiseTable";
import { Race } from "./Race";
import { RankCounts } from "./RankCounts";
import { SuccessMap } from "./SuccessMap";
import "./experiments.css";

const EXPERIMENTS = [
  { name: "race", title: "Race", View: Race },
  { name: "table", title: "Table I", View: NoiseTable },
  { name: "ranks", title: "Histograms", View: RankCounts },
  { name: "map", title: "Success map", View: SuccessMap },
] as const;

export function Page({ subpath }: PageProps) {
  const named = EXPERIMENTS.find(({ name }) => name === subpath);
  const open = named ?? EXPERIMENTS[0];
  return (
    <>
      {subpath && !named && <Notice>There is no experiment “{subpath.slice(0, 40)}”.</Notice>}
      <nav class="tabs" aria-label="Experiments">
        {EXPERIMENTS.map(({ name, title }) => (
          <a
            key={name}
            href={returnTo(`experiments/${name}`)}
            aria-current={name === open.name ? "page" : undefined}
          >
            {title}
          </a>
        ))}
      </nav>
      <open.View />
    </>
  );
}
