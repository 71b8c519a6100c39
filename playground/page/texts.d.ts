// The build bundles these files as strings.
declare module '*.lark' {
  const text: string;
  export default text;
}

declare module '*.txt' {
  const text: string;
  export default text;
}
