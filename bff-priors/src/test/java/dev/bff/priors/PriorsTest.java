package dev.bff.priors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Prior;
import dev.bff.api.PriorRequest;
import dev.bff.api.ScalePrior;
import dev.bff.api.Support;
import dev.bff.api.Values;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** Holds each built-in provider to the contract of its kind. */
class PriorsTest {
    @Nested
    class OfInverseMomentPrior extends PriorContract {
        OfInverseMomentPrior() {
            super(new InverseMomentPrior());
        }
    }

    @Nested
    class OfNormalMomentPrior extends PriorContract {
        OfNormalMomentPrior() {
            super(new NormalMomentPrior());
        }
    }

    @Nested
    class OfCauchyPrior extends PriorContract {
        OfCauchyPrior() {
            super(new CauchyPrior());
        }
    }

    @Nested
    class OfNormalPrior extends PriorContract {
        OfNormalPrior() {
            super(new NormalPrior());
        }
    }

    @Nested
    class OfInverseGammaPrior extends PriorContract {
        OfInverseGammaPrior() {
            super(new InverseGammaPrior());
        }
    }

    @Nested
    class OfGammaPrior extends PriorContract {
        OfGammaPrior() {
            super(new GammaPrior());
        }
    }

    @Nested
    class OfSquaredCauchyPrior extends PriorContract {
        OfSquaredCauchyPrior() {
            super(new SquaredCauchyPrior());
        }
    }

    @Nested
    class OfExponentialPrior extends PriorContract {
        OfExponentialPrior() {
            super(new ExponentialPrior());
        }
    }

    @Nested
    class OfPointPrior extends PriorContract {
        OfPointPrior() {
            super(new PointPrior());
        }
    }

    @Nested
    class OfShiftedNormalPrior extends PriorContract {
        OfShiftedNormalPrior() {
            super(new ShiftedNormalPrior());
        }
    }

    @Nested
    class OfShiftedTPrior extends PriorContract {
        OfShiftedTPrior() {
            super(new ShiftedTPrior());
        }
    }

    @Nested
    class OfUniformPrior extends PriorContract {
        OfUniformPrior() {
            super(new UniformPrior());
        }
    }

    /** It is free of ω and takes lists, so the other priors' sums do not apply. */
    @Nested
    class OfHistogramPrior {
        private final Prior prior = new HistogramPrior();

        private Distribution.Continuous density(List<Double> edges, List<Double> weights) {
            Values values = Values.none()
                    .withNumbers(prior.parameters().get(0), edges)
                    .withNumbers(prior.parameters().get(1), weights);
            return (Distribution.Continuous)
                    prior.distribution(PriorRequest.of(values, 1), EffectScale.linear("own", "d", 2), 0.6);
        }

        @Test
        void eachBinHasItsShareOverItsWidth() {
            Distribution.Continuous density = density(List.of(-1.0, 0.0, 0.5, 2.0), List.of(1.0, 0.0, 3.0));
            assertThat(DoubleStream.of(-3, -1, 0.5, 2, 5)
                            .map(density::logDensity)
                            .map(Math::exp)
                            .toArray())
                    .containsExactly(new double[] {0, 0.125, 0, 0.25, 0}, within(1e-15));
        }

        @Test
        void binsThatDoNotFitAreRefused() {
            assertThatThrownBy(() -> density(List.of(1.0, 0.0), List.of(1.0)))
                    .hasMessageContaining("above the one before");
            assertThatThrownBy(() -> density(List.of(0.0, 1.0), List.of(1.0, 2.0)))
                    .hasMessageContaining("one weight for each bin");
            assertThatThrownBy(() -> density(List.of(0.0, 1.0), List.of(0.0))).hasMessageContaining("all 0");
        }
    }

    /** Returns the sums of 1, x and x² under a prior's first example, in a design whose λ is twice the effect. */
    private static double[] momentsOfExample(Prior prior) {
        var density = (Distribution.Continuous)
                prior.distribution(PriorRequest.of(prior.examples().get(0), 1), EffectScale.linear("own", "d", 2), 0.6);
        double[] sums = new double[3];
        for (int i = -50_000; i < 50_000; i++) {
            double x = (i + 0.5) * 1e-4;
            double mass = 2e-4 * Math.exp(density.logDensity(2 * x));
            sums[0] += mass;
            sums[1] += mass * x;
            sums[2] += mass * x * x;
        }
        return sums;
    }

    @Nested
    class OfFormulaPrior {
        private final Prior prior = new FormulaPrior();

        private Prior of(String density) {
            return prior.configured(Values.none().withText(prior.parameters().get(0), density), Support.SIGNED);
        }

        /** u² exp(−u²) has the mean square 3/2. */
        @Test
        void uIsTheEffectOverOmega() {
            double[] sums = momentsOfExample(prior);
            assertThat(sums[2] / sums[0]).isCloseTo(1.5 * 0.6 * 0.6, within(1e-9));
        }

        @Test
        void itsVariablesDecideItsKind() {
            assertThat(of("exp(-u^2)")).isInstanceOf(ScalePrior.class).isEqualTo(of("exp(-u^2)"));
            assertThat(of("exp(-(u - 1)^2)")).isNotInstanceOf(ScalePrior.class).matches(Prior::dependsOnOmega);
            assertThat(of("exp(-x^2)").dependsOnOmega()).isFalse();
            assertThatThrownBy(() -> prior.configured(Values.none(), Support.SIGNED))
                    .hasMessageContaining("either density or log_density");
        }
    }

    @Nested
    class OfTabulatedPrior {
        @Test
        void itHasMassOne() {
            assertThat(momentsOfExample(new TabulatedPrior())[0]).isCloseTo(1, within(1e-7));
        }
    }

    @Nested
    class OfDrawsPrior {
        @Test
        void itHasTheMomentsOfItsDraws() {
            Prior prior = new DrawsPrior();
            List<Double> draws =
                    prior.examples().get(0).numbers(prior.parameters().get(0));
            assertThat(momentsOfExample(prior))
                    .containsExactly(
                            DoubleStream.of(0, 1, 2)
                                    .map(power -> draws.stream()
                                            .mapToDouble(x -> Math.pow(x, power))
                                            .average()
                                            .orElseThrow())
                                    .toArray(),
                            within(1e-10));
        }
    }

    @Test
    void noProviderIsLeftOut() {
        assertThat(ServiceLoader.load(Prior.class))
                .map(provider -> "Of" + provider.getClass().getSimpleName())
                .containsExactlyInAnyOrderElementsOf(Stream.of(getClass().getDeclaredClasses())
                        .map(Class::getSimpleName)
                        .toList());
    }
}
