/** Downloads a file that ships with the site. */
export async function fetchShipped(name: string, url: string, signal: AbortSignal): Promise<File> {
  const response = await fetch(url, { signal }).catch(() => undefined);
  if (!response?.ok) throw new Error(`${name} could not be downloaded. Check the connection.`);
  return new File([await response.blob()], name);
}
