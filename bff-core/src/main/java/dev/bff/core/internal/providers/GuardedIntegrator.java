package dev.bff.core.internal.providers;

import dev.bff.api.Distribution;
import dev.bff.api.Integral;
import dev.bff.api.Integrand;
import dev.bff.api.Integrator;
import dev.bff.api.Parameter;
import dev.bff.api.PriorAverage;
import dev.bff.api.ScaleMixture;
import java.util.List;
import java.util.function.Function;

/** An integrator whose crashes and NaNs are reported under its name. */
public record GuardedIntegrator(Integrator integrator) implements Integrator {
    @Override
    public String id() {
        return integrator.id();
    }

    @Override
    public String description() {
        return integrator.description();
    }

    @Override
    public boolean isApproximate() {
        return integrator.isApproximate();
    }

    @Override
    public double accuracy() {
        return integrator.accuracy();
    }

    @Override
    public Integral integrate(Integrand integrand, double tolerance) {
        return checked(guard().call("integrating", () -> integrator.integrate(integrand, tolerance)));
    }

    @Override
    public Function<double[], Integral[]> sweep(ScaleMixture mixture, double tolerance) {
        var sweep = guard().call("starting a curve", () -> integrator.sweep(mixture, tolerance));
        return scales -> guard().call("integrating along a curve", () -> {
            Integral[] integrals = sweep.apply(scales);
            for (int i = 0; i < scales.length; i++) {
                checked(integrals[i]);
            }
            return integrals;
        });
    }

    @Override
    public List<Parameter> parameters() {
        return integrator.parameters();
    }

    @Override
    public Function<Distribution.Continuous, Integral> sweepPriors(PriorAverage average, double tolerance) {
        var sweep = guard().call("starting a curve", () -> integrator.sweepPriors(average, tolerance));
        return prior -> {
            Integral integral = guard().call("integrating along a curve", () -> sweep.apply(prior));
            return integral.logValue() == Double.NEGATIVE_INFINITY ? integral : checked(integral);
        };
    }

    private Integral checked(Integral integral) {
        if (!Double.isFinite(integral.logValue()) || !(integral.error() >= 0)) {
            throw guard().fault("returned " + integral.logValue() + " with error " + integral.error(), null);
        }
        return integral;
    }

    private Guard guard() {
        return new Guard(integrator);
    }
}
