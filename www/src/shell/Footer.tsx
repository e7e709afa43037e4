import { OFFLINE } from "../state/edition";
import { formatLink } from "../state/link";
import { useRoute } from "../state/route";

export function Footer({ embedded }: { embedded: boolean }) {
  const { path, params } = useRoute();
  if (embedded) {
    const { embed: _, ...rest } = params;
    return (
      <footer class="colophon">
        <a href={formatLink({ path, params: rest })} target="_blank" rel="noreferrer">
          Open in blockterm
        </a>
      </footer>
    );
  }
  return (
    <footer class="colophon">
      <span>
        Everything is computed in your browser. The method follows{" "}
        <a href="https://arxiv.org/abs/2002.09759">Rontogiannis, Kofidis and Giampouras</a>.
      </span>
      {!OFFLINE && (
        <a href="blockterm.html" download="blockterm.html">
          Download as one file, for use offline
        </a>
      )}
    </footer>
  );
}
