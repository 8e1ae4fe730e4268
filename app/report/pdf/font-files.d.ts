/** The bundler turns such an import into a data URL. */
declare module '*.ttf?inline' {
  const dataUrl: string;
  export default dataUrl;
}
