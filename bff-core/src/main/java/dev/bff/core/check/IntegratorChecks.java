package dev.bff.core.check;

import dev.bff.api.Distribution;
import dev.bff.api.Integral;
import dev.bff.api.Integrand;
import dev.bff.api.Integrator;
import dev.bff.api.Peak;
import dev.bff.api.ScaleMixture;
import dev.bff.core.internal.numerics.Expectation;
import dev.bff.core.internal.numerics.Integrals;
import dev.bff.core.internal.text.Digits;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;

/** An integrator meets hard integrals with known values within the accuracy it declares, and owns up to its error. */
record IntegratorChecks(Integrator integrator) {
    private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

    private record Known(String name, DoubleUnaryOperator logFunction, double logValue, List<Peak> peaks) {}

    private record Outcome(String name, Integral integral, double expected) {
        double miss() {
            return Math.abs(integral.logValue() - expected);
        }

        double size() {
            return Math.max(1, Math.abs(expected));
        }
    }

    private static final List<Known> KNOWN = List.of(
            new Known("a normal curve", u -> -u * u / 2, LOG_ROOT_TWO_PI, List.of(new Peak(0.25, 1))),
            new Known(
                    "a needle far from 0, of height exp(−50000)",
                    u -> -5e4 - 0.5 * Math.pow((u - 37) / 1e-4, 2),
                    -5e4 + LOG_ROOT_TWO_PI + Math.log(1e-4),
                    List.of(new Peak(37.00003, 1e-4))),
            new Known(
                    "two unlike peaks with a deep valley",
                    u -> Math.max(-2 * (u + 30) * (u + 30), Math.log(50) - 5e3 * (u - 2) * (u - 2)),
                    LOG_ROOT_TWO_PI,
                    List.of(new Peak(-30, 0.5), new Peak(2, 0.01))),
            new Known(
                    "a skewed peak with a slow tail",
                    u -> u / 2 - Math.exp(u),
                    0.5 * Math.log(Math.PI),
                    List.of(new Peak(-0.5, 1))),
            new Known(
                    "a peak of height exp(5900)",
                    u -> 1000 * u - Math.exp(u),
                    Gamma.logGamma(1000),
                    List.of(new Peak(6.9, 0.03))),
            new Known("a hyperbolic secant", u -> -Math.log(Math.cosh(u)), Math.log(Math.PI), List.of(new Peak(0, 1))));

    void addTo(Checklist checklist) {
        checklist.check(
                "meets the accuracy it declares",
                () -> outcomes(integrator.accuracy())
                        .forEach(outcome -> Checklist.require(
                                outcome.miss() <= integrator.accuracy() * outcome.size(),
                                "on " + outcome.name + " it is off by " + Digits.rounded(outcome.miss(), 2))));
        checklist.check(
                "estimates its error honestly",
                () -> Stream.of(integrator.accuracy(), 1e-3)
                        .flatMap(tolerance -> outcomes(tolerance).stream())
                        .forEach(outcome -> Checklist.require(
                                outcome.miss() <= 2 * outcome.integral.error() + 1e-14 * outcome.size(),
                                "on " + outcome.name + " it claims " + Digits.rounded(outcome.integral.error(), 2)
                                        + " but is off by " + Digits.rounded(outcome.miss(), 2))));
    }

    /** A real Bayes factor: a z statistic under a normal prior, in log |λ|, with the integrand that the engine would build. */
    private Outcome zTest(double z, double spread, double tolerance) {
        Distribution prior = Distribution.continuous(0, spread, y -> -y * y / 2 - LOG_ROOT_TWO_PI);
        Integral integral = new Expectation(
                        lambda -> lambda * (z - lambda / 2), List.of(new Peak(z, 1)), integrator, tolerance)
                .over(prior);
        double variance = spread * spread;
        return new Outcome(
                "the Bayes factor of z = " + z,
                integral,
                0.5 * (z * z * variance / (1 + variance) - Math.log1p(variance)));
    }

    private List<Outcome> outcomes(double tolerance) {
        var outcomes = new ArrayList<>(List.of(zTest(2.5, 2, tolerance), zTest(30, 5, tolerance)));
        for (Known known : KNOWN) {
            outcomes.add(new Outcome(
                    known.name,
                    integrator.integrate(Integrand.of(known.logFunction, known.peaks), tolerance),
                    known.logValue));
        }
        double[] scales = {0.01, 1, 300};
        Integral[] swept = integrator
                .sweep(new Exponentials(integrator, tolerance), tolerance)
                .apply(scales);
        for (int i = 0; i < scales.length; i++) {
            outcomes.add(new Outcome("a curve, at scale " + scales[i], swept[i], -Math.log1p(scales[i])));
        }
        return outcomes;
    }

    /** An exponential kernel under an exponential prior, whose integral is 1 / (1 + s). */
    private record Exponentials(Integrator integrator, double tolerance, DoubleUnaryOperator logPrior)
            implements ScaleMixture {
        Exponentials(Integrator integrator, double tolerance) {
            this(integrator, tolerance, x -> -x);
        }

        @Override
        public double logKernel(double v) {
            return -v;
        }

        @Override
        public Optional<Peak> kernelPeak() {
            return Optional.empty();
        }

        @Override
        public double kernelShoulder() {
            return Math.log(2);
        }

        @Override
        public Peak priorPeak() {
            return new Peak(0, 1);
        }

        @Override
        public Integral integrateAlone(double scale) {
            DoubleUnaryOperator logIntegrand = u -> u - Math.exp(u) * (1 + scale);
            return Integrals.overRealLine(logIntegrand, List.of(priorPeak()), integrator, tolerance);
        }
    }
}
