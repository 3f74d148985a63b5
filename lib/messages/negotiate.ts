const MAX_RANGES = 20;
const TRADITIONAL_CHINESE = /^zh-(?:hant|tw|hk|mo)\b/;

/** The tags of an `Accept-Language` value, or of a single tag, best first. */
export function preferredTags(header: string): string[] {
  return header
    .split(',', MAX_RANGES)
    .map((range) => {
      const [tag = '', ...settings] = range.split(';', 3).map((part) => part.trim().toLowerCase());
      const weight = settings.find((setting) => setting.startsWith('q='))?.slice(2) ?? 1;
      return { tag: tag.replaceAll('_', '-'), weight: Number(weight) };
    })
    .filter(({ tag, weight }) => tag !== '' && weight > 0)
    .sort((first, second) => second.weight - first.weight)
    .map(({ tag }) => tag);
}

/** The available tags that serve `tag`, closest first: `de-at`, then `de`, then `de-de`. All are lower case. */
export function servingTags(tag: string, available: readonly string[]): string[] {
  const subtags = tag.split('-', 6);
  const candidates = subtags.map((_, cut) => subtags.slice(0, subtags.length - cut).join('-'));
  if (subtags[0] === 'zh') {
    // Regions differ in script here, so not any relative will do.
    const script = TRADITIONAL_CHINESE.test(tag) ? ['zh-hant', 'zh-tw'] : ['zh-hans', 'zh-cn'];
    candidates.splice(-1, 0, ...script);
  } else if (!candidates.some((candidate) => available.includes(candidate))) {
    candidates.push(...available.filter((other) => other.startsWith(`${subtags[0]}-`)).slice(0, 1));
  }
  return [...new Set(candidates)].filter((candidate) => available.includes(candidate));
}
