/** Full-width punctuation stays, since a comma of that kind is no delimiter. */
export function narrowLetters(text: string): string {
  return text.replace(/[０-９Ａ-Ｚａ-ｚ]/g, narrow);
}

export function narrowAll(text: string): string {
  return text.replace(/[！-～]/g, narrow);
}

function narrow(wide: string): string {
  return String.fromCharCode(wide.charCodeAt(0) - 0xfee0);
}
