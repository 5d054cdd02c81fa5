// The build makes wordings.js of config/messages/*/page/words.txt.
export const en: string;
export const ru: string;
