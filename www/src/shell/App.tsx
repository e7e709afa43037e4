import { useErrorBoundary, useLayoutEffect } from "preact/hooks";
import { Notice } from "../controls/Notice";
import { useFileDrop } from "../state/drop";
import { useKeys } from "../state/keys";
import { setPresenting, useRoute } from "../state/route";
import { useTask } from "../state/task";
import { Footer } from "./Footer";
import { Header } from "./Header";
import { LinkNotice } from "./LinkNotice";
import { PAGES, type PageEntry } from "./pages";

function LazyPage({ page, subpath }: { page: PageEntry; subpath: string }) {
  const { value: loaded, error } = useTask(page.load, [page]);
  const [crash] = useErrorBoundary(reportError);
  if (error || crash) {
    return (
      <Notice retry={() => location.reload()}>
        This page could not be shown. Its settings are kept in the address.
      </Notice>
    );
  }
  return loaded ? <loaded.Page subpath={subpath} /> : null;
}

export function App() {
  const { path, params } = useRoute();
  const [name, ...rest] = path.split("/");
  const named = PAGES.find((page) => page.name === name);
  const page = named ?? PAGES[0];
  const embedded = params.embed === "1";
  const presenting = params.present === "1";

  useFileDrop();
  useKeys({ p: () => setPresenting(!presenting) });
  useLayoutEffect(() => {
    document.title = `${page.title} · blockterm`;
    document.documentElement.classList.toggle("presenting", presenting);
  }, [page, presenting]);

  return (
    <>
      {!embedded && <Header current={page} presenting={presenting} />}
      <main>
        <LinkNotice unknownPage={named ? undefined : name} />
        <LazyPage key={page.name} page={page} subpath={rest.join("/")} />
      </main>
      {!presenting && <Footer embedded={embedded} />}
    </>
  );
}
