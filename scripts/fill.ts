/** Replaces what stands between `<!-- name -->` and `<!-- /name -->` in a Markdown text, for each name given. */
export function filled(text: string, parts: ReadonlyMap<string, string>): string {
  return text.replace(/<!-- ([\w.-]+) -->[^]*?<!-- \/\1 -->/g, (whole, name: string) => {
    const part = parts.get(name);
    if (part === undefined) return whole;
    return `<!-- ${name} -->${part.includes('\n') ? `\n\n${part.trim()}\n\n` : part}<!-- /${name} -->`;
  });
}
