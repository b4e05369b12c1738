/** They give the same results. The first is the default. */
export const ENGINE_NAMES = ['translator', 'interpreter'] as const;
export type EngineName = (typeof ENGINE_NAMES)[number];
