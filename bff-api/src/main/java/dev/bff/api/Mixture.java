package dev.bff.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Builds one density from weighted parts. */
final class Mixture {
    private Mixture() {}

    static Distribution.Continuous of(List<Double> weights, List<Distribution.Continuous> parts) {
        double total = 0;
        for (double weight : weights) {
            total += weight >= 0 ? weight : Double.NaN;
        }
        if (weights.size() != parts.size() || !(Math.abs(total - 1) <= 1e-9)) {
            throw new IllegalArgumentException(
                    "A mixture needs a weight of at least 0 for each of its parts, and they must add up to 1");
        }
        var corners = new ArrayList<Double>();
        var peaks = new ArrayList<Peak>();
        double lower = Double.POSITIVE_INFINITY;
        double upper = Double.NEGATIVE_INFINITY;
        Distribution.Continuous narrowest = parts.get(0);
        for (Distribution.Continuous part : parts) {
            corners.addAll(part.breakpoints());
            for (double corner : new double[] {part.location(), part.lower(), part.upper()}) {
                if (Double.isFinite(corner)) {
                    corners.add(corner);
                }
            }
            peaks.add(new Peak(part.location(), part.scale()));
            peaks.addAll(part.peaks());
            lower = Math.min(lower, part.lower());
            upper = Math.max(upper, part.upper());
            narrowest = part.scale() < narrowest.scale() ? part : narrowest;
        }
        // Offsets are measured from the narrowest part, which needs their digits most.
        double location = narrowest.location();
        double scale = narrowest.scale();
        Distribution.Continuous[] all = parts.toArray(Distribution.Continuous[]::new);
        double[] logWeights = new double[all.length];
        Arrays.setAll(logWeights, i -> Math.log(weights.get(i) * scale / all[i].scale()));
        DoubleUnaryOperator standard = y -> {
            double sum = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < all.length; i++) {
                double x = location + scale * y;
                if (x >= all[i].lower() && x <= all[i].upper()) {
                    double own = (location - all[i].location() + scale * y) / all[i].scale();
                    sum = LogSum.of(
                            sum, logWeights[i] + all[i].standardLogDensity().applyAsDouble(own));
                }
            }
            return sum;
        };
        return Distribution.continuous(location, scale, standard)
                .between(lower, upper)
                .withBreakpoints(corners)
                .withPeaks(peaks);
    }
}
