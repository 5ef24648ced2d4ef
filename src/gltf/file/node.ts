/** Imports a module that needs Node. The name is a variable, so that bundlers for the browser do not follow it. */
export function importInNode<Module>(name: string): Promise<Module> {
  return import(/* @vite-ignore */ /* webpackIgnore: true */ name);
}
