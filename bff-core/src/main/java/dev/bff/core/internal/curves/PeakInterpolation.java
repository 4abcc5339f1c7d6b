package dev.bff.core.internal.curves;

import dev.bff.core.internal.numerics.Maximum;
import dev.bff.core.internal.numerics.Roots;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.apache.commons.math3.analysis.interpolation.DividedDifferenceInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;

/**
 * Locates a peak of a curve between two of its samples, by polynomial interpolation.
 *
 * <p>Near a peak a curve is flat, so comparing its values gives only half of a double's digits of the place. The slope of an
 * interpolating polynomial gives nearly all. With c the highest sample and h the step, the polynomial of degree 10 goes
 * through the values at c + kh, for k from −5 to 5, and the peak is the root of its derivative. Its two highest terms stand
 * for its error. While that is too large, h is halved, and in the end Brent's method on the values takes over. The steps are
 * powers of two, so that all studies ask for the same ω, where the prior's weights are already known.
 */
final class PeakInterpolation {
    private static final double[] OFFSETS = {-5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5};
    /** The samples on each side of the centre. */
    private static final int NODES_ON_EACH_SIDE = OFFSETS.length / 2;
    /** The first step in log ω at which a polynomial is tried. Its samples then span a third of an e-fold, within one search step. */
    private static final double FIRST_FIT = 1.0 / 32;
    /** The last. A peak that four more halvings do not resolve is left to Brent's method. */
    private static final double LAST_FIT = 1.0 / 512;

    /** Within half a step of the centre, the product of the distances to the other samples is at most about this. The two highest coefficients times it bound the error. */
    private static final double TERM_SIZE = 200;

    private PeakInterpolation() {}

    /** Returns the place of a peak near one that is higher than those to either side. The curve has then seen it. */
    static double between(SampledCurve curve, double from, double start, double to) {
        double centre = start;
        for (double step = SampledCurve.STEP / 4; step >= LAST_FIT; step /= 2) {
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
            boolean fits = step <= FIRST_FIT
                    && centre - NODES_ON_EACH_SIDE * step >= curve.first
                    && centre + NODES_ON_EACH_SIDE * step <= curve.last;
            OptionalDouble peak = fits ? ofPolynomial(curve, centre, step) : OptionalDouble.empty();
            if (peak.isPresent()) {
                return peak.getAsDouble();
            }
        }
        return Maximum.between(curve::at, from, centre, to, 1e-10);
    }

    /** Returns nothing if the curve is too rough for this step. */
    private static OptionalDouble ofPolynomial(SampledCurve curve, double centre, double step) {
        double base = curve.at(centre);
        double[] rises = new double[OFFSETS.length];
        Arrays.setAll(rises, i -> curve.at(centre + step * OFFSETS[i]) - base);
        double[] coefficients =
                new DividedDifferenceInterpolator().interpolate(OFFSETS, rises).getCoefficients();
        double error = TERM_SIZE
                * (Math.abs(coefficients[2 * NODES_ON_EACH_SIDE]) + Math.abs(coefficients[2 * NODES_ON_EACH_SIDE - 1]));
        var rise = new PolynomialFunction(coefficients);
        PolynomialFunction slope = rise.polynomialDerivative();
        // A sharp peak may be low beside the curve's height, so the error must be small beside its curvature too.
        double allowed = Math.min(curve.searchRange.noise() * Math.max(1, Math.abs(base)), -1e-5 * coefficients[2]);
        if (!(error <= allowed && slope.value(-1) > 0 && slope.value(1) < 0)) {
            return OptionalDouble.empty();
        }
        double offset = Roots.between(slope::value, -1, 1, 1e-11);
        curve.seen.putIfAbsent(centre + step * offset, base + rise.value(offset));
        return OptionalDouble.of(centre + step * offset);
    }
}
