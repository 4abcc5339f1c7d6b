package dev.bff.meta.internal.pooling;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Likelihood;
import dev.bff.core.Study;
import dev.bff.core.internal.curves.LikelihoodOutline;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Merges the studies of one cluster, whose errors are correlated, into one normal estimate. */
public final class Clusters {
    private Clusters() {}

    /** A normal likelihood in λ. */
    public record Normal(double centre, double precision) implements Likelihood {
        @Override
        public double logLikelihoodRatio(double noncentrality) {
            return precision * noncentrality * (centre - 0.5 * noncentrality);
        }

        @Override
        public Shape shape() {
            return Shape.BELL;
        }

        @Override
        public Optional<DoubleUnaryOperator> blurred(double blur) {
            double ratio = precision * blur * blur;
            double atZero = 0.5 * (centre * centre * precision * ratio / (1 + ratio) - Math.log1p(ratio));
            var wider = new Normal(centre, precision / (1 + ratio));
            return Optional.of(lambda -> atZero + wider.logLikelihoodRatio(lambda));
        }
    }

    /** Returns the likelihood as a normal one, if it is exactly that. */
    public static Optional<Normal> exactly(Likelihood likelihood) {
        double precision = -(likelihood.logLikelihoodRatio(64) + likelihood.logLikelihoodRatio(-64)) / 4096;
        var normal = new Normal(
                (likelihood.logLikelihoodRatio(1) - likelihood.logLikelihoodRatio(-1)) / (2 * precision), precision);
        boolean fits = precision > 0
                && DoubleStream.of(-2.7, 0.6, 9.1)
                        .allMatch(lambda ->
                                Math.abs(likelihood.logLikelihoodRatio(lambda) - normal.logLikelihoodRatio(lambda))
                                        <= 1e-11 * (1 + Math.abs(normal.logLikelihoodRatio(lambda))));
        return fits ? Optional.of(normal) : Optional.empty();
    }

    /**
     * Returns the normal likelihood that has this one's curvature at its peak. One that has no peak, as when a cell is 0, is
     * matched in slope and curvature at no effect instead, which for a 2 × 2 table is Peto's method. A flat one has no precision.
     */
    static Optional<Normal> approximately(Likelihood likelihood) {
        var outline = new LikelihoodOutline(likelihood, true);
        double peak = outline.peak();
        if (Double.isNaN(peak)) {
            return Optional.of(new Normal(0, 0));
        }
        double place = Double.isFinite(peak) ? peak : 0;
        double step = 0.01 * outline.frame().width();
        double below = likelihood.logLikelihoodRatio(place - step);
        double above = likelihood.logLikelihoodRatio(place + step);
        double precision = (2 * likelihood.logLikelihoodRatio(place) - below - above) / (step * step);
        return outline.hasOneHump() && precision > 0
                ? Optional.of(
                        new Normal(Double.isFinite(peak) ? peak : (above - below) / (2 * step * precision), precision))
                : Optional.empty();
    }

    private static Normal normal(String label, Study study) {
        return exactly(study.likelihood())
                .or(() -> approximately(study.likelihood()))
                .orElseThrow(
                        () -> InvalidInputException.of(
                                Code.CANNOT_MERGE,
                                "cluster",
                                label + " has no single best estimate, so it cannot be merged with"
                                        + " others: choose one row of its cluster with {{where}}, or give estimates with standard errors."));
    }

    /**
     * Returns the generalized least-squares mean, 1ᵀV⁻¹y / 1ᵀV⁻¹1, in the first study's λ. With u the reciprocals of the
     * standard errors, aᵀV⁻¹b = (Σ u²ab − c · Σ ua · Σ ub) / (1 − ρ), where c = ρ / (1 + (k − 1)ρ).
     */
    public static Study merge(String label, List<Study> rows, double correlation) {
        // A trial without events says nothing, of the effect or of the other rows' errors.
        List<Study> studies =
                rows.stream().filter(row -> normal(label, row).precision > 0).toList();
        if (studies.size() < 2) {
            Study only = studies.isEmpty() ? rows.get(0) : studies.get(0);
            return only.withLikelihood(only.likelihood());
        }
        double unit = JointLikelihood.multiplier(studies.get(0));
        double sum = 0;
        double squares = 0;
        double weighted = 0;
        double weightedSquares = 0;
        for (Study study : studies) {
            Normal own = normal(label, study);
            double factor = JointLikelihood.multiplier(study) / unit;
            double u = Math.sqrt(own.precision) * factor;
            double y = own.centre / factor;
            sum += u;
            squares += u * u;
            weighted += u * y;
            weightedSquares += u * u * y;
        }
        double c = correlation / (1 + (studies.size() - 1) * correlation);
        double information = squares - c * sum * sum;
        return studies.get(0)
                .withLikelihood(new Normal(
                        (weightedSquares - c * sum * weighted) / information, information / (1 - correlation)));
    }

    /** Tells whether that mean weighs a study negatively. A study's weight is proportional to u (u − c · Σ u). */
    public static boolean hasNegativeWeight(List<Study> studies, double correlation) {
        double[] u = studies.stream()
                .mapToDouble(study -> JointLikelihood.multiplier(study) * Math.sqrt(normal("A row", study).precision))
                .filter(own -> own > 0)
                .toArray();
        double least = correlation
                / (1 + (u.length - 1) * correlation)
                * Arrays.stream(u).sum();
        return Arrays.stream(u).anyMatch(own -> own < least * (1 - 1e-9));
    }
}
