// The x11 package has no declarations. Its client is described where it is used, in lib/testing.
declare module 'x11/lib/keysyms' {
  const keysyms: Record<string, { code: number } | undefined>
  export = keysyms
}
