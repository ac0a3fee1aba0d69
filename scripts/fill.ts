const MARKED = /<!-- ([\w.-]+) -->[^]*?<!-- \/\1 -->/g;

export const markersIn = (text: string): string[] => [...text.matchAll(MARKED)].map(([, name]) => name);

/** Replaces what stands between `<!-- name -->` and `<!-- /name -->` in a Markdown text, for each name given. */
export function filled(text: string, parts: ReadonlyMap<string, string>): string {
  return text.replace(MARKED, (whole, name: string) => {
    const part = parts.get(name);
    if (part === undefined) return whole;
    return `<!-- ${name} -->${part.includes('\n') ? `\n\n${part.trim()}\n\n` : part}<!-- /${name} -->`;
  });
}
