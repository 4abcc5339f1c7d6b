package dev.bff.core.internal.curves;

import dev.bff.core.internal.numerics.Maximum;
import dev.bff.core.internal.numerics.Roots;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.apache.commons.math3.analysis.interpolation.DividedDifferenceInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;

/**
 * Locates a peak of a curve between two of its samples.
 *
 * <p>Comparing values can give only half of a double's digits, and asks for values at new places, where a prior must be
 * weighed anew. So it climbs on places that all studies share, and takes the peak of a polynomial through them.
 */
final class Crest {
    private static final double[] OFFSETS = {-5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5};
    private static final int REACH = OFFSETS.length / 2;
    private static final double FIRST_FIT = 1.0 / 32;
    private static final double LAST_FIT = 1.0 / 512;

    /** The most that the highest two coefficients are multiplied by in their terms, within half a step of the centre. */
    private static final double TERM_SIZE = 200;

    private Crest() {}

    /** Returns the place of a peak near one that is higher than those to either side. The curve has then seen it. */
    static double between(Samples curve, double from, double start, double to) {
        double centre = start;
        for (double step = Samples.STEP / 4; step >= LAST_FIT; step /= 2) {
            double snapped = Math.rint(centre / step) * step + 0.0;
            if (snapped <= from || snapped >= to) {
                continue;
            }
            centre = snapped;
            for (double move : new double[] {step, -step}) {
                while (centre + move > from && centre + move < to && curve.at(centre + move) > curve.at(centre)) {
                    centre += move;
                }
            }
            boolean fits =
                    step <= FIRST_FIT && centre - REACH * step >= curve.first && centre + REACH * step <= curve.last;
            OptionalDouble peak = fits ? ofPolynomial(curve, centre, step) : OptionalDouble.empty();
            if (peak.isPresent()) {
                return peak.getAsDouble();
            }
        }
        return Maximum.between(curve::at, from, centre, to, 1e-10);
    }

    /** Returns nothing if the curve is too rough for this step. */
    private static OptionalDouble ofPolynomial(Samples curve, double centre, double step) {
        double base = curve.at(centre);
        double[] rises = new double[OFFSETS.length];
        Arrays.setAll(rises, i -> curve.at(centre + step * OFFSETS[i]) - base);
        double[] coefficients =
                new DividedDifferenceInterpolator().interpolate(OFFSETS, rises).getCoefficients();
        double error = TERM_SIZE * (Math.abs(coefficients[2 * REACH]) + Math.abs(coefficients[2 * REACH - 1]));
        var rise = new PolynomialFunction(coefficients);
        PolynomialFunction slope = rise.polynomialDerivative();
        // A sharp peak may be low beside the curve's height, so the error must be small beside its curvature too.
        double allowed = Math.min(curve.terrain.noise() * Math.max(1, Math.abs(base)), -1e-5 * coefficients[2]);
        if (!(error <= allowed && slope.value(-1) > 0 && slope.value(1) < 0)) {
            return OptionalDouble.empty();
        }
        double offset = Roots.between(slope::value, -1, 1, 1e-11);
        curve.seen.putIfAbsent(centre + step * offset, base + rise.value(offset));
        return OptionalDouble.of(centre + step * offset);
    }
}
