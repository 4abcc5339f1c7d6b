/** The built-in priors. */
module dev.bff.priors {
    requires transitive dev.bff.api;
    requires org.apache.commons.numbers.gamma;
    requires org.apache.commons.statistics.distribution;

    exports dev.bff.priors;

    provides dev.bff.api.Prior with
            dev.bff.priors.InverseMomentPrior,
            dev.bff.priors.NormalMomentPrior,
            dev.bff.priors.CauchyPrior,
            dev.bff.priors.NormalPrior,
            dev.bff.priors.InverseGammaPrior,
            dev.bff.priors.GammaPrior,
            dev.bff.priors.SquaredCauchyPrior,
            dev.bff.priors.ExponentialPrior,
            dev.bff.priors.PointPrior,
            dev.bff.priors.ShiftedNormalPrior,
            dev.bff.priors.ShiftedTPrior,
            dev.bff.priors.UniformPrior,
            dev.bff.priors.HistogramPrior,
            dev.bff.priors.FormulaPrior,
            dev.bff.priors.TabulatedPrior,
            dev.bff.priors.DrawsPrior;
}
