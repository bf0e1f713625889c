/** Tertium works on the class path too; as modules, it shows only its API. */
module example {
  requires dev.tertium.rules;
}
