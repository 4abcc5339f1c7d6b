package dev.bff.core;

import dev.bff.api.Design;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Integral;
import dev.bff.api.Integrand;
import dev.bff.api.Integrator;
import dev.bff.api.Likelihood;
import dev.bff.api.Parameter;
import dev.bff.api.Placement;
import dev.bff.api.PriorRequest;
import dev.bff.api.Provider;
import dev.bff.api.ScalePrior;
import dev.bff.api.Support;
import dev.bff.api.TestStatistic;
import dev.bff.api.Values;
import dev.bff.core.integrate.GaussKronrodIntegrator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/** Small providers for tests, each with room for one defect. */
public final class Stubs {
    private Stubs() {}

    public record Unit(String id, Placement placement, DoubleUnaryOperator density) implements ScalePrior {

        @Override
        public String description() {
            return "a prior for tests";
        }

        @Override
        public Support support() {
            return Support.SIGNED;
        }

        @Override
        public DoubleUnaryOperator unitLogDensity(PriorRequest request) {
            return density;
        }
    }

    public record Statistic(DoubleFunction<Likelihood> ratios, Distribution nullDistribution)
            implements TestStatistic, Design {
        public Statistic(DoubleFunction<Likelihood> ratios) {
            this(ratios, Distribution.continuous(0, 1, Stubs::normal));
        }

        @Override
        public String id() {
            return "stub";
        }

        @Override
        public String description() {
            return "a test for tests";
        }

        @Override
        public Support support() {
            return Support.SIGNED;
        }

        @Override
        public Parameter statistic() {
            return Parameter.number("statistic", "x");
        }

        @Override
        public Design design(Values values) {
            return this;
        }

        @Override
        public Likelihood likelihood(double statistic) {
            return ratios.apply(statistic);
        }

        @Override
        public List<EffectScale> effectScales() {
            return List.of(EffectScale.linear("own", "λ", 1));
        }
    }

    /** Gauss–Kronrod, with its results changed. */
    public record Skewed(UnaryOperator<Integral> change) implements Integrator {
        @Override
        public String id() {
            return "skewed";
        }

        @Override
        public String description() {
            return "an integrator for tests";
        }

        @Override
        public Integral integrate(Integrand integrand, double tolerance) {
            return change.apply(new GaussKronrodIntegrator().integrate(integrand, tolerance));
        }
    }

    public static double normal(double x) {
        return -(x * x + Math.log(2 * Math.PI)) / 2;
    }

    public static Bff engineWith(Provider... providers) {
        return Bff.create(BffModule.discovering().with(providers));
    }
}
