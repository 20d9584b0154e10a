/** The build compiles a `.ne` file where it is imported (scripts/bundle.mjs). */
declare module "*.ne" {
  import type { CompiledRules } from "nearley";
  const rules: CompiledRules;
  export default rules;
}
