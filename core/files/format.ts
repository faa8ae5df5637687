export const TEXT_FORMATS = ['email', 'markdown', 'latex', 'html', 'json', 'csv', 'text'] as const;
export type TextFormat = (typeof TEXT_FORMATS)[number];

export const FORMATS = ['pdf', 'docx', 'image', ...TEXT_FORMATS] as const;
export type Format = (typeof FORMATS)[number];
