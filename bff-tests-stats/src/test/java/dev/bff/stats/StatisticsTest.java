package dev.bff.stats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bff.api.TestStatistic;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** Holds each built-in provider to the contract of its kind. */
class StatisticsTest {
    @Nested
    class OfOneSampleZ extends StatisticContract {
        OfOneSampleZ() {
            super(new OneSampleZ(), 30);
        }
    }

    @Nested
    class OfTwoSampleZ extends StatisticContract {
        OfTwoSampleZ() {
            super(new TwoSampleZ(), 20, 25);
        }
    }

    @Nested
    class OfOneSampleT extends StatisticContract {
        OfOneSampleT() {
            super(new OneSampleT(), 30);
        }
    }

    @Nested
    class OfTwoSampleT extends StatisticContract {
        OfTwoSampleT() {
            super(new TwoSampleT(), 20, 25);
        }
    }

    @Nested
    class OfRegressionT extends StatisticContract {
        OfRegressionT() {
            super(new RegressionT(), 40, 3);
        }
    }

    @Nested
    class OfCorrelation extends StatisticContract {
        OfCorrelation() {
            super(new Correlation(), 40);
        }
    }

    @Nested
    class OfEstimate extends StatisticContract {
        OfEstimate() {
            super(new Estimate(), 0.2);
        }
    }

    @Nested
    class OfPearsonChiSquared extends StatisticContract {
        OfPearsonChiSquared() {
            super(new PearsonChiSquared(), 3, 80);
        }
    }

    @Nested
    class OfLikelihoodRatioChiSquared extends StatisticContract {
        OfLikelihoodRatioChiSquared() {
            super(new LikelihoodRatioChiSquared(), 3, 80);
        }
    }

    @Nested
    class OfVarianceRatio extends StatisticContract {
        OfVarianceRatio() {
            super(new VarianceRatio(), 3, 60, 64);
        }
    }

    @Nested
    class OfBinomial extends StatisticContract {
        OfBinomial() {
            super(new Binomial(), 30);
        }
    }

    @Nested
    class OfTwoByTwo extends StatisticContract {
        OfTwoByTwo() {
            super(new TwoByTwo(), 20, 25, 12);
        }
    }

    @Nested
    class OfRateRatio extends StatisticContract {
        OfRateRatio() {
            super(new RateRatio(), 100, 120, 15);
        }
    }

    @Nested
    class OfExactCorrelation extends StatisticContract {
        OfExactCorrelation() {
            super(new ExactCorrelation(), 40);
        }
    }

    @Nested
    class OfTwoRisks extends StatisticContract {
        OfTwoRisks() {
            super(new TwoRisks(), 4, 30, 9, 25);
        }
    }

    @Nested
    class OfTwoMeans extends StatisticContract {
        OfTwoMeans() {
            super(new TwoMeans(), 5, 2, 30, 4, 3, 25);
        }
    }

    @Nested
    class OfPairedMeans extends StatisticContract {
        OfPairedMeans() {
            super(new PairedMeans(), 5, 2, 4, 3, 25, 0.4);
        }
    }

    @Nested
    class OfSizedEstimate extends StatisticContract {
        OfSizedEstimate() {
            super(new SizedEstimate(), 0.4, 30, 25);
        }
    }

    @Nested
    class OfMannWhitney extends StatisticContract {
        OfMannWhitney() {
            super(new MannWhitney(), 12, 15);
        }
    }

    @Nested
    class OfSignedRank extends StatisticContract {
        OfSignedRank() {
            super(new SignedRank(), 12);
        }
    }

    @Nested
    class OfSpearman extends StatisticContract {
        OfSpearman() {
            super(new Spearman(), 20);
        }
    }

    @Nested
    class OfKendall extends StatisticContract {
        OfKendall() {
            super(new Kendall(), 20);
        }
    }

    @Nested
    class OfKruskalWallis extends StatisticContract {
        OfKruskalWallis() {
            super(new KruskalWallis(), 3, 40);
        }
    }

    @Nested
    class OfEstimateT extends StatisticContract {
        OfEstimateT() {
            super(new EstimateT(), 0.3, 8);
        }
    }

    @Test
    void noProviderIsLeftOut() {
        assertThat(ServiceLoader.load(TestStatistic.class))
                .map(provider -> "Of" + provider.getClass().getSimpleName())
                .containsExactlyInAnyOrderElementsOf(Stream.of(getClass().getDeclaredClasses())
                        .map(Class::getSimpleName)
                        .toList());
    }
}
