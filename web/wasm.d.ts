/** The build puts a WebAssembly file into the page as base64. */
declare module '*.wasm' {
  const base64: string;
  export default base64;
}
