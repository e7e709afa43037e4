import { Notice } from "../controls/Notice";
import { ignoredParts } from "../state/link";
import { useRoute } from "../state/route";
import { merged, openTables } from "../state/settings";
import { useStore } from "../state/store";

const MAX_LISTED = 6;

/** Names the parts of a damaged link that the page opened without. */
export function LinkNotice({ unknownPage }: { unknownPage?: string }) {
  const { params } = useRoute();
  const tables = useStore(openTables);
  const parts = [
    ...(unknownPage ? [`${unknownPage.slice(0, 40)}: there is no such page.`] : []),
    ...(tables.length > 0 ? ignoredParts(merged(tables), params) : []),
  ];
  if (parts.length === 0) return null;
  return (
    <Notice>
      <strong>Part of this link was ignored.</strong>
      <ul>
        {parts.slice(0, MAX_LISTED).map((part) => (
          <li key={part}>{part}</li>
        ))}
        {parts.length > MAX_LISTED && <li>And {parts.length - MAX_LISTED} more.</li>}
      </ul>
    </Notice>
  );
}
