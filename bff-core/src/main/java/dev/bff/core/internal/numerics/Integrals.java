package dev.bff.core.internal.numerics;

import dev.bff.api.Integral;
import dev.bff.api.Integrand;
import dev.bff.api.Integrator;
import dev.bff.api.Peak;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Arithmetic on integrals that are held as logs. */
public final class Integrals {
    /** The integral of 0. */
    public static final Integral ZERO = new Integral(Double.NEGATIVE_INFINITY, 0, 0);

    /** Beyond this size, rounding in log f hides the shape of a peak. */
    private static final double SHAPELESS = 1e13;

    /** The variable is a log, so beyond this it stands for 0 or infinity, where no integrand has mass. */
    private static final double FARTHEST = 745;

    private Integrals() {}

    /** Returns the sum of two integrals, with each one's error weighted by its share. */
    public static Integral add(Integral first, Integral second) {
        Integral large = first.logValue() < second.logValue() ? second : first;
        Integral small = first.logValue() < second.logValue() ? first : second;
        long evaluations = first.evaluations() + second.evaluations();
        double ratio = Math.exp(small.logValue() - large.logValue());
        if (!(ratio > 0)) {
            return new Integral(large.logValue(), large.error(), evaluations);
        }
        return new Integral(
                large.logValue() + Math.log1p(ratio),
                (large.error() + ratio * small.error()) / (1 + ratio),
                evaluations);
    }

    /** Returns the mean of two integrals. */
    public static Integral mean(Integral first, Integral second) {
        Integral sum = add(first, second);
        return new Integral(sum.logValue() - Math.log(2), sum.error(), sum.evaluations());
    }

    /** Returns the ratio of two integrals. */
    public static Integral divide(Integral above, Integral below) {
        return new Integral(
                above.logValue() - below.logValue(),
                above.error() + below.error(),
                above.evaluations() + below.evaluations());
    }

    /** Finds the peaks of exp(logFunction) from the guesses, and has the integrator integrate it. */
    public static Integral overRealLine(
            DoubleUnaryOperator logFunction, List<Peak> guesses, Integrator integrator, double tolerance) {
        long[] probes = {0};
        List<Peak> peaks = Peaks.find(
                u -> {
                    probes[0]++;
                    return logFunction.applyAsDouble(u);
                },
                guesses);
        double top = peaks.stream()
                .mapToDouble(peak -> logFunction.applyAsDouble(peak.location()))
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
        if (Math.abs(top) > SHAPELESS) {
            // The height alone is then right to twelve digits, whatever the width.
            return new Integral(top, peaks.isEmpty() ? 0 : 30 + 1e-13 * Math.abs(top), probes[0]);
        }
        Integral integral = integrator.integrate(
                Integrand.of(
                        u -> Math.abs(u) <= FARTHEST ? logFunction.applyAsDouble(u) : Double.NEGATIVE_INFINITY, peaks),
                tolerance);
        return new Integral(integral.logValue(), integral.error(), integral.evaluations() + probes[0]);
    }
}
