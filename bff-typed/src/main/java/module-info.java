/** The commands, tests, priors and models as Java types. */
module dev.bff.typed {
    requires transitive dev.bff.service;

    exports dev.bff.typed;
}
