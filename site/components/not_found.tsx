import type { JSX } from "preact";

export function NotFound(): JSX.Element {
  return (
    <div class="intro">
      <h1>No such page</h1>
      <p>
        Try the <a href="/gallery">gallery</a>, the <a href="/playground">playground</a> or the{" "}
        <a href="/backends">list of boards</a>.
      </p>
    </div>
  );
}
