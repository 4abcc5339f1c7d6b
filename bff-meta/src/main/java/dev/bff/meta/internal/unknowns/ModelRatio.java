package dev.bff.meta.internal.unknowns;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Peak;
import dev.bff.core.Model;
import dev.bff.core.NullHypothesis;
import dev.bff.core.Setting;
import dev.bff.core.internal.numerics.Frame;
import dev.bff.core.internal.numerics.Interpolant;
import dev.bff.core.internal.numerics.Memo;
import dev.bff.core.internal.numerics.Peaks;
import dev.bff.core.internal.text.Digits;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/**
 * One model's likelihood ratio of the tested effect θ: log M(θ) − log M(0), with M from {@link NestedMean}.
 *
 * <p>M does not depend on ω or on the prior of θ, so one {@link Interpolant} of it serves the whole curve, and a formula its far tails. Of the
 * accuracy that is promised, the nested rules get 20% and the polynomials 15%, each at θ and at 0. A "place" is θ on the {@link Extent}'s frame.
 */
final class ModelRatio {
    static final double ERROR_SHARE = 0.7;

    /** The step of the walk that finds where the ratio has its mass. */
    private static final double STEP = 0.25;

    /** The walk ends where the ratio has fallen by a factor of 1e-11 and is still falling. */
    private static final double DEPTH = 25;

    /** At this place, θ is four million widths out. The log ratio has long had its last form, and rounding is about to hide its unknowns. */
    private static final double REMOTE = 16;

    /** A likelihood that keeps its digits is followed to this place, where one of the interpolant's panels ends. */
    private static final double REMOTE_WITH_FORESIGHT = 64;

    /** The values that are remembered. Neighbouring panels share an end, and a tail is made of the same three. */
    private static final int MOST_KEPT = 100_000;

    /**
     * How accurate log M must be, and how far down. log BF10 may err in proportion to its size, so values far below H0's own may be rough.
     *
     * @param effects those at which H0 stands or ends
     * @param depth how far below its value at those the mean under H0 may lie
     */
    record Demand(double accuracy, double tolerance, List<Double> effects, double depth) {
        /**
         * Where H0 is a part of the prior, a large ω takes both hypotheses into the tails. A tail like the tenth power falls by about this much
         * over the range that is searched.
         */
        private static final double TAILS = 160;

        static Demand of(Model unit, double accuracy) {
            if (unit.nullHypothesis() instanceof NullHypothesis.Interval interval) {
                return new Demand(
                        accuracy,
                        unit.tolerance(),
                        DoubleStream.of(interval.lower(), interval.upper())
                                .filter(Double::isFinite)
                                .boxed()
                                .toList(),
                        Double.isFinite(interval.upper() - interval.lower()) ? 0 : TAILS);
            }
            double effect = unit.nullHypothesis() instanceof NullHypothesis.Distributed distributed
                    ? distributed.omega()
                    : unit.origin();
            return new Demand(accuracy, unit.tolerance(), List.of(effect), 0);
        }
    }

    /** The place of the highest peak, and that on each side beyond which the ratio only falls. Those are infinite if it levels off. */
    record Outline(Peak peak, double first, double last) {}

    final NestedMean mean;
    final Extent extent;
    private final Frame frame;
    private final double tolerance;

    /** The lowest log M that is held to the full accuracy. One that is x below it may have x times the error. */
    private final double reference;

    /** The distance from the frame's centre at which the tails start. */
    private final double tailsFrom;

    private final DoubleUnaryOperator near;
    private final double nearAtZero;
    private final Memo<Double, Double> known = new Memo<>(MOST_KEPT);
    private final Supplier<Outline> outline = Suppliers.memoize(this::walk);

    ModelRatio(NestedMean mean, Extent extent, Demand demand, Runnable onProgress) {
        this.mean = mean;
        this.extent = extent;
        frame = extent.frame();
        tolerance = 0.2 * demand.accuracy / Math.max(2, mean.rules());
        double atZero = mean.logMean(0, tolerance, Double.NEGATIVE_INFINITY);
        requireDigits(atZero, demand);
        // A fast likelihood is held to the full accuracy everywhere, and has wide panels, since a value that is not
        // needed costs little.
        boolean isCostly = mean.foresight.isEmpty();
        reference = !isCostly
                ? atZero
                : demand.effects.stream()
                                .filter(effect -> effect != 0)
                                .map(effect -> mean.logMean(effect, tolerance, Double.NEGATIVE_INFINITY))
                                .filter(Double::isFinite)
                                .reduce(atZero, Math::min)
                        - demand.depth;
        tailsFrom = Math.max(
                frame.width() * Math.sinh(isCostly ? REMOTE : REMOTE_WITH_FORESIGHT), 1e3 * Math.abs(frame.centre()));
        double noise = mean.foresight
                .map(known -> 2 * known.noise() + 5e-15 * Math.abs(atZero))
                .orElse(0.0);
        var allowance = new Interpolant.Allowance(0.15 * demand.accuracy + noise, 0.15 * demand.accuracy, isCostly);
        if (!isCostly && mean.model.unknowns().stream().allMatch(NestedMean::isFixed)) {
            near = this::computed;
        } else {
            near = new Interpolant(
                    effects -> {
                        onProgress.run();
                        return isCostly && mean.rules() > 0
                                ? Doubles.toArray(
                                        mean.threads.map("Integrals", Doubles.asList(effects), this::remembered))
                                : Arrays.stream(effects).map(this::remembered).toArray();
                    },
                    frame,
                    allowance);
        }
        nearAtZero = isCostly ? overReference(0) : 0;
    }

    /** The ratio is a difference of logs of the size of log M(0), so their rounding is its error. */
    private void requireDigits(double atZero, Demand demand) {
        if (atZero == Double.NEGATIVE_INFINITY) {
            throw mean.guard.fault("has a likelihood of 0 at no effect, in its model " + mean.model.name(), null);
        }
        // A fast likelihood is good to ten units in its last place. Any other must leave each rule its share.
        double needed = Math.abs(atZero) * (mean.foresight.isPresent() ? 2e-15 : 1e-14 * demand.accuracy / tolerance);
        if (needed
                > Math.max(
                        demand.tolerance,
                        Math.max(demand.accuracy, mean.foresight.isPresent() ? ModelFamily.OF_RANDOM_EFFECTS : 0))) {
            throw InvalidInputException.of(
                    Code.OVER_LIMIT,
                    Setting.TOLERANCE,
                    "These studies lie so many standard errors from 0 that the model would lose digits to rounding: check the"
                            + " units of their statistics, or set {{tolerance}} to at least "
                            + Digits.rounded(Digits.roundUp(needed), 1) + ".");
        }
    }

    private double computed(double effect) {
        return mean.logMean(effect, tolerance, mean.foresight.isEmpty() ? reference : Double.NEGATIVE_INFINITY)
                - reference;
    }

    private double remembered(double effect) {
        return known.get(effect, this::computed);
    }

    /** Returns log M(0). */
    double logAtZero() {
        return reference + nearAtZero;
    }

    /** Returns the log ratio. */
    double at(double effect) {
        return effect == 0 ? 0 : overReference(extent.isSigned() ? effect : Math.abs(effect)) - nearAtZero;
    }

    private double overReference(double effect) {
        double distance = effect - frame.centre();
        return Math.abs(distance) < tailsFrom ? near.applyAsDouble(effect) : inTail(distance);
    }

    /**
     * A prior with a heavy tail asks for thousands of far values. There M is a power of θ, or the exponential of one, and two values tell which,
     * and its exponent. A likelihood that keeps its digits is asked for a third, and is computed at each θ unless the three show a power.
     */
    private double inTail(double distance) {
        double start = Math.copySign(tailsFrom, distance);
        double outer = remembered(frame.centre() + start);
        double inner = remembered(frame.centre() + start / Math.E);
        double beyond = Math.log(distance / start);
        if (mean.foresight.isPresent()) {
            double bend = remembered(frame.centre() + start / (Math.E * Math.E)) - 2 * inner + outer;
            if (!(inner >= outer - tolerance && Math.abs(bend) <= tolerance * Math.max(1, Math.abs(outer)))) {
                return remembered(frame.centre() + distance);
            }
        }
        if (outer == Double.NEGATIVE_INFINITY) {
            return outer;
        }
        // No power of θ falls by 1e5 in log while θ grows by a factor of e, unless that is about the number of studies.
        return inner - outer > 1e5 && inner < 0 && mean.foresight.isEmpty()
                ? outer * Math.exp(beyond * Math.log(outer / inner))
                : outer - beyond * Math.max(0, inner - outer);
    }

    Outline outline() {
        return outline.get();
    }

    /** Returns an effect beyond which the ratio only falls, on both sides. */
    double reach() {
        return mean.foresight
                .map(Foresight::reach)
                .orElseGet(() ->
                        Math.max(Math.abs(frame.valueAt(outline().first)), Math.abs(frame.valueAt(outline().last))));
    }

    private double atPlace(double place) {
        return at(frame.valueAt(place));
    }

    /** Walks outwards from the centre on each side, past all the studies, until the ratio is negligible and falling. */
    private Outline walk() {
        double best = 0;
        double top = atPlace(0);
        double[] ends = {0, 0};
        boolean levelsOff = false;
        for (int side : extent.isSigned() ? List.of(1, -1) : List.of(1)) {
            double data = side * frame.placeOf(side < 0 ? extent.lowest() : extent.highest());
            double limit = Math.max(REMOTE, data + 1);
            double distance = 0;
            double value = atPlace(0);
            double previous;
            do {
                previous = value;
                distance += STEP;
                value = atPlace(side * distance);
                if (value > top) {
                    top = value;
                    best = side * distance;
                    levelsOff = distance >= limit;
                }
            } while (distance < limit && (distance < data || value > top - DEPTH || value > previous));
            ends[(side + 1) / 2] = side * (distance < limit ? distance : Double.POSITIVE_INFINITY);
        }
        return new Outline(levelsOff ? new Peak(best, 1) : Peaks.refine(this::atPlace, best, STEP), ends[0], ends[1]);
    }

    /** Tells whether the ratio at θ is known to be below a level, from where it fell below that on the way out. */
    boolean isBelow(double effect, double level) {
        double place = frame.placeOf(effect);
        int side = place < 0 ? -1 : 1;
        for (double distance = side < 0 ? -outline().first : outline().last;
                distance < Math.min(REMOTE, side * place);
                distance += STEP) {
            if (atPlace(side * distance) < level) {
                return true;
            }
        }
        return false;
    }
}
