export function Page() {
  return <h1>Rank lab</h1>;
}
