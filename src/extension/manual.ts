// The pages of docs/ as one document, so that their links need no script and one search covers them all.

export interface ManualPage {
  /** Its file's name without `.md`. */
  name: string;
  html: string;
}

export const OPEN_EXAMPLE = 'pagingLab.openExample';

/** Other pages follow these, and the developers' come last. */
const FIRST = ['tutorial', 'editor', 'panel', 'language', 'formats', 'policies'];
const LAST = ['performance', 'architecture', 'development'];

/** `addressOf` is given the path of an image from the extension's root. */
export function joinPages(pages: readonly ManualPage[], addressOf: (path: string) => string): string {
  const rank = (name: string) => (FIRST.includes(name) ? FIRST.indexOf(name) : FIRST.length + 1 + LAST.indexOf(name));
  const sorted = pages.toSorted((a, b) => rank(a.name) - rank(b.name) || a.name.localeCompare(b.name));
  const contents = sorted.map(({ name, html }) => {
    const title = /<h1[^>]*>(.*?)<\/h1>/s.exec(html)?.[1].replace(/<[^>]*>/g, '') ?? name;
    return `<a href="#${name}">${title}</a>`;
  });
  const articles = sorted.map((page) => `<article id="${page.name}">${relink(page, addressOf)}</article>`);
  return `<nav aria-label="Contents">${contents.join('')}</nav><main>${articles.join('')}</main>`;
}

function relink({ name, html }: ManualPage, addressOf: (path: string) => string): string {
  const fromRoot = (path: string) => decodeURIComponent(new URL(path, 'file:///docs/').pathname.slice(1));
  const isAbsolute = (address: string) => /^[a-z]+:/i.test(address);

  function targetOf(address: string): string | undefined {
    if (isAbsolute(address)) return address;
    const [file, heading] = address.split('#');
    const path = fromRoot(file || `${name}.md`);
    const page = /^docs\/(.*)\.md$/.exec(path)?.[1];
    if (page) return heading ? `#${page}--${heading}` : `#${page}`;
    const example = /^examples(?:\/(.*))?$/.exec(path);
    return example ? `command:${OPEN_EXAMPLE}?${encodeURIComponent(JSON.stringify([example[1] ?? '']))}` : undefined;
  }

  return html
    .replace(/(<\w+\b[^>]*?\sid=")/g, `$1${name}--`)
    .replace(/(<img\b[^>]*?\ssrc=")([^"]*)/g, (whole, start: string, source: string) =>
      isAbsolute(source) ? whole : start + addressOf(fromRoot(source)),
    )
    .replace(/<a\b[^>]*?\shref="([^"]*)"[^>]*>(.*?)<\/a>/gs, (_, address: string, text: string) => {
      // The rest of the repository is not installed, so a link into it stays as text.
      const target = targetOf(address);
      return target ? `<a href="${target}">${text}</a>` : text;
    });
}
