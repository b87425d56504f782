export function isSelect(sql: string): boolean {
  return /^[\s(]*select\b/i.test(sql);
}
