/** The built-in poolings. */
module dev.bff.poolings {
    requires transitive dev.bff.api;

    exports dev.bff.poolings;

    provides dev.bff.api.Pooling with
            dev.bff.poolings.IndependentEffects,
            dev.bff.poolings.CommonEffect,
            dev.bff.poolings.RandomEffects,
            dev.bff.poolings.AveragedEffects,
            dev.bff.poolings.MultilevelEffects;
}
