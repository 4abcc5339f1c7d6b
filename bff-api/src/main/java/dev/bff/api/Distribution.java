package dev.bff.api;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongToDoubleFunction;
import org.apiguardian.api.API;

/** A probability distribution on the real line: a prior of λ, or the null distribution of a statistic. */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public sealed interface Distribution {
    /**
     * Returns the distribution of location + scale · Y.
     *
     * @param standardLogDensity the log density of Y, whose mass should lie within a few units of 0
     */
    static Continuous continuous(double location, double scale, DoubleUnaryOperator standardLogDensity) {
        return new Continuous(
                location,
                scale,
                standardLogDensity,
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                new Continuous.Features(List.of(), List.of()));
    }

    /** Returns the mixture of these densities, with weights that add up to 1. It knows where each part has its mass. */
    static Continuous mixture(List<Double> weights, List<Continuous> parts) {
        return Mixture.of(weights, parts);
    }

    /** Lists the part that matters of a distribution on the whole numbers from one to another, which has one mode. */
    static Discrete counts(long first, long last, LongToDoubleFunction logProbability) {
        return UnimodalCounts.of(first, last, logProbability);
    }

    /** Returns a distribution with these probabilities at these points. */
    static Discrete discrete(List<Double> points, List<Double> probabilities) {
        return new Discrete(points, probabilities);
    }

    /** Returns the distribution of a positive factor times the variable. */
    @API(status = API.Status.MAINTAINED, since = "0.3.0")
    default Distribution stretched(double factor) {
        if (this instanceof Discrete discrete) {
            return discrete(discrete.points.stream().map(x -> factor * x).toList(), discrete.probabilities);
        }
        var density = (Continuous) this;
        return continuous(factor * density.location, factor * density.scale, density.standardLogDensity)
                .between(factor * density.lower, factor * density.upper)
                .withBreakpoints(
                        density.breakpoints().stream().map(x -> factor * x).toList())
                .withPeaks(density.peaks().stream()
                        .map(peak -> new Peak(factor * peak.location(), factor * peak.width()))
                        .toList());
    }

    /** A distribution with a density. Instances are immutable. */
    final class Continuous implements Distribution {
        private final double location;
        private final double scale;
        private final DoubleUnaryOperator standardLogDensity;
        private final double lower;
        private final double upper;
        private final Features features;

        private record Features(List<Double> breakpoints, List<Peak> peaks) {}

        private Continuous(
                double location,
                double scale,
                DoubleUnaryOperator standardLogDensity,
                double lower,
                double upper,
                Features features) {
            if (!(Double.isFinite(location) && Double.isFinite(scale) && scale > 0 && lower < upper)) {
                throw new IllegalArgumentException("Not a distribution: location " + location + ", scale " + scale
                        + ", from " + lower + " to " + upper);
            }
            this.location = location;
            this.scale = scale;
            this.standardLogDensity = standardLogDensity;
            this.lower = lower;
            this.upper = upper;
            this.features = features;
        }

        /** Returns a copy whose density is 0 outside these bounds. It is not renormalized. */
        public Continuous between(double from, double to) {
            return new Continuous(location, scale, standardLogDensity, from, to, features);
        }

        /** Returns a copy that names the points, other than the location, where the density jumps or has a corner. */
        public Continuous withBreakpoints(List<Double> points) {
            return new Continuous(
                    location,
                    scale,
                    standardLogDensity,
                    lower,
                    upper,
                    new Features(List.copyOf(points), features.peaks));
        }

        /** Returns a copy that names the places, other than the location, where its mass gathers. */
        public Continuous withPeaks(List<Peak> peaks) {
            return new Continuous(
                    location,
                    scale,
                    standardLogDensity,
                    lower,
                    upper,
                    new Features(features.breakpoints, List.copyOf(peaks)));
        }

        /** Returns a copy with another density of (x − location) / scale, and all else as it is. */
        public Continuous withStandardLogDensity(DoubleUnaryOperator other) {
            return new Continuous(location, scale, other, lower, upper, features);
        }

        /** Returns the places, other than the location, where its mass is known to gather. */
        public List<Peak> peaks() {
            return features.peaks;
        }

        /** Returns the log density at x. */
        public double logDensity(double x) {
            return x < lower || x > upper
                    ? Double.NEGATIVE_INFINITY
                    : standardLogDensity.applyAsDouble((x - location) / scale) - Math.log(scale);
        }

        /** Returns the log density of (x − location) / scale. */
        public DoubleUnaryOperator standardLogDensity() {
            return standardLogDensity;
        }

        /** Returns the location. */
        public double location() {
            return location;
        }

        /** Returns the scale. */
        public double scale() {
            return scale;
        }

        /** Returns the lower bound, which may be infinite. */
        public double lower() {
            return lower;
        }

        /** Returns the upper bound, which may be infinite. */
        public double upper() {
            return upper;
        }

        /** Returns the points where the density is not smooth. */
        public List<Double> breakpoints() {
            return features.breakpoints;
        }
    }

    /** A distribution on finitely many points, each with its probability. */
    record Discrete(List<Double> points, List<Double> probabilities) implements Distribution {
        /** Checks that every point has a probability. */
        public Discrete {
            if (points.isEmpty() || points.size() != probabilities.size()) {
                throw new IllegalArgumentException("A discrete distribution needs one probability for each point");
            }
            points = List.copyOf(points);
            probabilities = List.copyOf(probabilities);
        }
    }
}
