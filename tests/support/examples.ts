import { readdirSync, readFileSync } from 'node:fs';

export const MANUAL = [
  'README.md',
  ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

/** The manual's code blocks in one language. */
export const examplesIn = (language) =>
  MANUAL.flatMap((path) => {
    const page = readFileSync(path, 'utf8');
    return [...page.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(({ 1: text, index }) => ({
      text,
      place: `${path}:${page.slice(0, index).split('\n').length}`,
    }));
  });
