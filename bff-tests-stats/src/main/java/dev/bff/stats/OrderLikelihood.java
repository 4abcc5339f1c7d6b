package dev.bff.stats;

import dev.bff.api.Likelihood;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The likelihood ratio of an observed order, in λ = multiplier · θ.
 *
 * <p>The scores that have an order form a convex set, so the log ratio is concave in θ: it has one peak or, where the kinds are completely separated, rises to a
 * plateau. It comes from {@link OrderChance} up to an effect of 16 to 50 standard deviations. Beyond that it is continued as C − m log θ − cθ², which is the form that Laplace's method gives.
 */
final class OrderLikelihood implements Likelihood {
    /** Beyond this effect, two scores of unlike kinds change places with a chance below 1e-29. */
    private static final double SEPARATED = 16;

    private final double multiplier;
    private final double farthest;
    private final Side above;
    private final Side below;

    OrderLikelihood(Ordering ordering, double multiplier) {
        this.multiplier = multiplier;
        // The cost of a value grows with θ N^1.5, and the ratio falls with θ² N.
        farthest = Math.max(SEPARATED, Math.min(50, 300 / Math.sqrt(ordering.size())));
        above = new Side(ordering);
        below = new Side(ordering.mirrored());
    }

    @Override
    public double logLikelihoodRatio(double noncentrality) {
        return noncentrality == 0 ? 0 : (noncentrality > 0 ? above : below).at(Math.abs(noncentrality) / multiplier);
    }

    @Override
    public Shape shape() {
        return above.levelsOff() || below.levelsOff() ? Shape.ANY : Shape.ONE_PEAK;
    }

    @Override
    public double costlyWithin() {
        return multiplier * farthest;
    }

    /** The ratio of positive effects. */
    private final class Side {
        private final Ordering ordering;
        private final double plateau;
        private volatile @Nullable DoubleUnaryOperator tail;

        Side(Ordering ordering) {
            this.ordering = ordering;
            plateau = ordering.plateau();
        }

        boolean levelsOff() {
            return plateau > Double.NEGATIVE_INFINITY;
        }

        double at(double effect) {
            if (levelsOff() && (effect >= SEPARATED || plateau == 0)) {
                return plateau;
            }
            if (effect <= farthest) {
                return OrderChance.logRatio(ordering, effect, OrderChance.RISE);
            }
            DoubleUnaryOperator known = tail;
            if (known == null) {
                known = fittedTail();
                tail = known;
            }
            return known.applyAsDouble(effect / farthest);
        }

        /** Fits the three constants to the values at the farthest effect, and at 1/√2 and 1/2 of it. */
        private DoubleUnaryOperator fittedTail() {
            double last = at(farthest);
            double middle = at(farthest / Math.sqrt(2));
            double quadratic = 4 * (2 * middle - at(farthest / 2) - last);
            double power = (middle - last - quadratic / 2) / Math.log(Math.sqrt(2));
            return ratio -> ratio > 1e150
                    ? Double.NEGATIVE_INFINITY
                    : last - power * Math.log(ratio) - quadratic * (ratio * ratio - 1);
        }
    }
}
