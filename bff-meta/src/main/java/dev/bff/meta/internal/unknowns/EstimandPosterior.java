package dev.bff.meta.internal.unknowns;

import dev.bff.api.Estimand;
import dev.bff.api.Peak;
import dev.bff.core.internal.numerics.NormalTail;
import dev.bff.core.internal.numerics.Roots;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The posterior of a weighted sum of a model's coefficients, gathered from the lattice of the joint posterior.
 *
 * <p>Such a sum runs across the lattice, where its nodes would give a staircase. But they give its moments to the rules' full accuracy. Its heavy
 * tails come from not knowing the variances, and given those it is nearly normal. So the nodes are grouped by their variances, and each group counts
 * as the shifted gamma distribution of its first three moments. That is exact where all the coefficients are normal.
 */
final class EstimandPosterior {
    /** The sums of mass times the powers of the distance from the first mean that the group met. */
    static final class Moments {
        private final double origin;
        private double mass;
        private double first;
        private double second;
        private double third;

        Moments(double origin) {
            this.origin = origin;
        }

        /** Adds a node, at which the sum is normal. */
        void add(double more, double mean, double variance) {
            double distance = mean - origin;
            mass += more;
            first += more * distance;
            second += more * (distance * distance + variance);
            third += more * distance * (distance * distance + 3 * variance);
        }

        double mean() {
            return origin + first / mass;
        }

        double variance() {
            return Math.max(Double.MIN_NORMAL, second / mass - Math.pow(first / mass, 2));
        }

        /** The cube root of a gamma variable is nearly normal (Wilson and Hilferty). That holds up to the skewness 2 of an exponential one. */
        double massBelow(double x) {
            double shift = first / mass;
            double width = Math.sqrt(variance());
            double central = third / mass - 3 * shift * second / mass + 2 * shift * shift * shift;
            double skew = Math.max(-2, Math.min(2, central / width / width / width));
            double z = (x - mean()) / width;
            return mass
                    * NormalTail.below(
                            Math.abs(skew) > 1e-6 ? 6 / skew * (Math.cbrt(1 + 0.5 * skew * z) - 1) + skew / 6 : z);
        }
    }

    final Estimand estimand;
    private final Map<Object, Moments> groups = new LinkedHashMap<>();

    EstimandPosterior(Estimand estimand) {
        this.estimand = estimand;
    }

    /** Returns the moments of a group, given roughly where it lies. */
    Moments of(Object group, double origin) {
        return groups.computeIfAbsent(group, key -> new Moments(origin));
    }

    /** Returns the posterior chance of the models that have it. */
    double chance() {
        return groups.values().stream().mapToDouble(group -> group.mass).sum();
    }

    double quantile(double probability) {
        List<Moments> all = List.copyOf(groups.values());
        double total = chance();
        Moments heaviest = all.stream()
                .max(Comparator.comparingDouble(group -> group.mass))
                .orElseThrow();
        double width = Math.max(Math.sqrt(heaviest.variance()), 1e-9 * Math.abs(heaviest.mean()));
        return Roots.quantile(
                x -> all.stream().mapToDouble(group -> group.massBelow(x)).sum() / total,
                probability,
                new Peak(heaviest.mean(), width),
                1e-6 * width);
    }
}
