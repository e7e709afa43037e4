import { Notice } from "../../../controls/Notice";
import { Tabs } from "../../../layout/Tabs";
import { returnTo } from "../../../state/route";
import { useSettings } from "../../../state/settings";
import { createStore, useStore } from "../../../state/store";
import { SET_PUZZLE } from "../table";
import { Board } from "./Board";
import { PUZZLES } from "./list";
import "./puzzles.css";

/** The name of a puzzle that comes whole in the link. */
const OWN = "own";

/** The puzzles solved since the site was opened. The work itself is in each puzzle's link. */
const solved = createStore<ReadonlySet<string>>(new Set());

const hrefOf = (name: string): string => returnTo(`rank/puzzles/${name}`);

function OwnPuzzle() {
  const { values, shows } = useSettings(SET_PUZZLE);
  const title = (shows("title") && values.title.trim()) || "A puzzle set for you";
  return <Board puzzle={{ ...values, title, hint: shows("hint") ? values.hint : "" }} />;
}

export function Puzzles({ name }: { name: string }) {
  const done = useStore(solved);
  if (name === OWN) return <OwnPuzzle />;
  const names = Object.keys(PUZZLES);
  const at = Math.max(0, names.indexOf(name));
  const [open = "", next] = names.slice(at);
  const puzzle = PUZZLES[open];
  return (
    <>
      {name && name !== open && <Notice>There is no puzzle “{name.slice(0, 40)}”.</Notice>}
      <Tabs
        label="Puzzles"
        tabs={Object.entries(PUZZLES).map(([key, { title }], n) => ({
          title: `${n + 1}. ${title}${done.has(key) ? " ✓" : ""}`,
          href:
            key === open ? returnTo(name ? `rank/puzzles/${name}` : "rank/puzzles") : hrefOf(key),
          current: key === open,
        }))}
      />
      {puzzle && (
        <Board
          key={open}
          puzzle={puzzle}
          next={next && hrefOf(next)}
          onSolved={() => solved.set(new Set([...done, open]))}
        />
      )}
    </>
  );
}
