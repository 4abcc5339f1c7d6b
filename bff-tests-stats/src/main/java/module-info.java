/** The built-in tests. */
module dev.bff.stats {
    requires transitive dev.bff.api;
    requires org.apache.commons.numbers.gamma;
    requires org.apache.commons.statistics.distribution;

    exports dev.bff.stats;

    provides dev.bff.api.TestStatistic with
            dev.bff.stats.OneSampleZ,
            dev.bff.stats.TwoSampleZ,
            dev.bff.stats.OneSampleT,
            dev.bff.stats.TwoSampleT,
            dev.bff.stats.RegressionT,
            dev.bff.stats.Correlation,
            dev.bff.stats.Estimate,
            dev.bff.stats.PearsonChiSquared,
            dev.bff.stats.LikelihoodRatioChiSquared,
            dev.bff.stats.VarianceRatio,
            dev.bff.stats.Binomial,
            dev.bff.stats.TwoByTwo,
            dev.bff.stats.RateRatio,
            dev.bff.stats.ExactCorrelation,
            dev.bff.stats.TwoRisks,
            dev.bff.stats.TwoMeans,
            dev.bff.stats.PairedMeans,
            dev.bff.stats.SizedEstimate,
            dev.bff.stats.MannWhitney,
            dev.bff.stats.SignedRank,
            dev.bff.stats.Spearman,
            dev.bff.stats.Kendall,
            dev.bff.stats.KruskalWallis,
            dev.bff.stats.EstimateT;
}
