import { type ComponentType, h, hydrate } from "preact";

/** Brings to life the islands that `site/serve.ts` has marked in the page. */
export function hydrateIslands(
  loaders: Readonly<Record<string, () => Promise<{ default: ComponentType }>>>,
): void {
  document.querySelectorAll<HTMLElement>("[data-island]").forEach(async (element) => {
    const { island = "", props = "{}" } = element.dataset;
    hydrate(h((await loaders[island]()).default, JSON.parse(props)), element);
  });
}
