package dev.bff.core.integrate;

import dev.bff.api.BuiltIn;
import dev.bff.api.Integral;
import dev.bff.api.Integrand;
import dev.bff.api.Integrator;
import dev.bff.api.Peak;
import dev.bff.core.internal.numerics.Integrals;
import dev.bff.core.internal.numerics.Maximum;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;

/**
 * Laplace's approximation: each peak is taken for a normal curve. It ignores the tolerance.
 *
 * <p>The error estimate is twice the size of the next terms of the expansion, which come from the third and fourth
 * derivatives, plus any excess of the tails over a normal curve's. It is a guide, not a bound.
 */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public final class LaplaceIntegrator implements Integrator, BuiltIn {
    @Override
    public String id() {
        return "laplace";
    }

    @Override
    public String description() {
        return "Laplace's approximation at each peak";
    }

    @Override
    public boolean isApproximate() {
        return true;
    }

    @Override
    public double accuracy() {
        return 0.5;
    }

    @Override
    public Integral integrate(Integrand integrand, double tolerance) {
        var f = new CountedFunction(integrand);
        Integral sum = Integrals.ZERO;
        for (Peak peak : integrand.peaks()) {
            sum = Integrals.add(sum, around(f, peak));
        }
        return new Integral(sum.logValue(), sum.error(), f.calls());
    }

    private static Integral around(DoubleUnaryOperator f, Peak peak) {
        double h = peak.width() / 8;
        double mode = Maximum.between(f, peak.location() - 16 * h, peak.location(), peak.location() + 16 * h, 1e-5 * h);
        double top = f.applyAsDouble(mode);
        double[] v = {
            f.applyAsDouble(mode - 2 * h) - top,
            f.applyAsDouble(mode - h) - top,
            f.applyAsDouble(mode + h) - top,
            f.applyAsDouble(mode + 2 * h) - top
        };
        double curvature = (v[0] + v[3] - 16 * (v[1] + v[2])) / 12;
        if (!(curvature > 0 && curvature < Double.POSITIVE_INFINITY)) {
            return new Integral(top + Math.log(peak.width()), Double.POSITIVE_INFINITY, 0);
        }
        double third = (v[3] - v[0]) / 2 - (v[2] - v[1]);
        double fourth = v[0] + v[3] - 4 * (v[1] + v[2]);
        double sd = h / Math.sqrt(curvature);
        double nextTerms = Math.abs(fourth) / (8 * curvature * curvature)
                + 5 * third * third / (24 * curvature * curvature * curvature);
        double tails = Math.exp(f.applyAsDouble(mode - 5 * sd) - top) + Math.exp(f.applyAsDouble(mode + 5 * sd) - top);
        return new Integral(top + Math.log(sd * Math.sqrt(2 * Math.PI)), 2 * (nextTerms + tails), 0);
    }
}
