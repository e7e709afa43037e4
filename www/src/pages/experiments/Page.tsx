import { Notice } from "../../controls/Notice";
import { Tabs } from "../../layout/Tabs";
import type { PageProps } from "../../state/route";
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
      <Tabs
        label="Experiments"
        tabs={EXPERIMENTS.map(({ name, title }) => ({
          title,
          href: returnTo(`experiments/${name}`),
          current: name === open.name,
        }))}
      />
      <open.View />
    </>
  );
}
