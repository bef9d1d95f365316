import { load } from "cheerio";

/** Each link, picture, script or stylesheet of the pages that leads nowhere within the site. */
export function deadAddresses(site: Record<string, Buffer>): string[] {
  const pages = new Map(
    Object.keys(site)
      .filter((name) => name.endsWith(".html"))
      .map((name) => [name, load(site[name]!.toString())]),
  );
  const ids = new Map(
    [...pages].map(([name, $]) => [name, new Set([...$("[id]")].map(({ attribs }) => attribs.id))]),
  );
  return [...pages].flatMap(([name, $]) =>
    [...$("[href], [src]")].flatMap(({ attribs, tagName }) => {
      const address = attribs.href ?? attribs.src!;
      if (address.startsWith("data:") || (tagName === "a" && /^[a-z]+:/i.test(address))) return [];
      const [path, anchor] = address.split("#").map(decodeURIComponent);
      const file = path || name;
      const isAlive = file in site && (!anchor || ids.get(file)?.has(anchor));
      return isAlive ? [] : [`${name}: ${address}`];
    }),
  );
}
