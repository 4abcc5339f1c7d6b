package dev.bff.meta.internal.unknowns;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import dev.bff.api.Code;
import dev.bff.api.Distribution;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Peak;
import dev.bff.api.SubModel;
import dev.bff.core.Model;
import dev.bff.core.NullHypothesis;
import dev.bff.core.Setting;
import dev.bff.core.internal.numerics.Interpolant;
import dev.bff.core.internal.numerics.Peaks;
import dev.bff.core.internal.providers.Guard;
import dev.bff.meta.internal.pooling.Threads;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.FastMath;

/**
 * One model's likelihood ratio of the tested effect θ: log M(θ) − log M(0), with M from {@link NestedMean}.
 *
 * <p>M does not depend on ω or on the prior of θ, so one {@link Interpolant} of it serves the whole curve. Of the accuracy that is promised,
 * the nested rules get 20% and the polynomials 15%, each at θ and at 0.
 */
final class ModelRatio {
    static final double ERROR_SHARE = 0.7;
    /** The step, in s = asinh((θ − centre) / width), of the walk that finds where the ratio has its mass. */
    private static final double STEP = 0.25;
    /** The walk ends where the ratio has fallen by a factor of 1e-11 and is still falling. */
    private static final double DEPTH = 25;

    /** At this s, θ is four million widths out. The log ratio has long had its last form, and rounding is about to hide its unknowns. */
    private static final double REMOTE = 16;

    private static final double REMOTE_WIDTHS = Math.sinh(REMOTE);

    /** Where the studies are: a frame for θ, and the range of their estimates. The lower end is NaN for effects without a sign. */
    record Extent(Peak frame, double lowest, double highest) {
        double effect(double s) {
            return frame.location() + frame.width() * Math.sinh(s);
        }

        double place(double effect) {
            return FastMath.asinh((effect - frame.location()) / frame.width());
        }

        boolean isSigned() {
            return !Double.isNaN(lowest);
        }
    }

    /**
     * How accurate log M must be, and how far down. log BF10 may err in proportion to its size, so values far below H0's own may be rough.
     *
     * @param effects those at which H0 stands or ends
     * @param depth how far below its value at those the mean under H0 may lie
     */
    record Demand(double accuracy, List<Double> effects, double depth) {
        /**
         * Where H0 is a part of the prior, a large ω takes both hypotheses into the tails. A tail like the tenth power falls by about this much
         * over the range that is searched.
         */
        private static final double TAILS = 160;

        static Demand of(Model unit, double accuracy) {
            if (unit.nullHypothesis() instanceof NullHypothesis.Interval interval) {
                return new Demand(
                        accuracy,
                        DoubleStream.of(interval.lower(), interval.upper())
                                .filter(Double::isFinite)
                                .boxed()
                                .toList(),
                        Double.isFinite(interval.upper() - interval.lower()) ? 0 : TAILS);
            }
            return unit.nullHypothesis() instanceof NullHypothesis.Distributed distributed
                    ? new Demand(accuracy, List.of(distributed.omega()), 0)
                    : new Demand(accuracy, List.of(unit.origin()), 0);
        }
    }

    /** The highest peak in s, and the s on each side beyond which the ratio only falls. Those are infinite if it levels off. */
    record Outline(Peak peak, double first, double last) {}

    final NestedMean.Setup setup;
    final Extent extent;
    private final Threads threads;
    /** The lowest log M that is held to the full accuracy. One that is x below it may have x times the error. */
    private final double reference;

    private final DoubleUnaryOperator near;
    private final double nearAtZero;
    private final Map<Double, Double> known = new ConcurrentHashMap<>();
    private final Supplier<Outline> outline = Suppliers.memoize(this::walk);

    ModelRatio(SubModel model, Extent extent, Demand demand, Guard guard, Threads threads, Runnable onProgress) {
        double accuracy = demand.accuracy;
        this.extent = extent;
        this.threads = threads;
        long rules = model.unknowns().stream()
                .filter(unknown -> unknown.prior() instanceof Distribution.Continuous)
                .count();
        setup = NestedMean.Setup.of(model, guard, 0.2 * accuracy / Math.max(2, rules));
        double atZero = NestedMean.logMean(setup, 0, Double.NEGATIVE_INFINITY);
        if (atZero == Double.NEGATIVE_INFINITY) {
            throw guard.fault("has a likelihood of 0 at no effect, in its model " + model.name(), null);
        }
        if (1e-14 * Math.abs(atZero) > setup.tolerance()) {
            throw InvalidInputException.of(
                    Code.OVER_LIMIT,
                    Setting.TOLERANCE,
                    "These studies lie so many standard errors from 0 that the model would lose digits to rounding: check the units of their statistics, or allow a larger {{tolerance}}.");
        }
        reference = demand.effects.stream()
                        .filter(effect -> effect != 0)
                        .map(effect -> NestedMean.logMean(setup, effect, Double.NEGATIVE_INFINITY))
                        .filter(Double::isFinite)
                        .reduce(atZero, Math::min)
                - demand.depth;
        near = new Interpolant(
                effects -> {
                    onProgress.run();
                    return Doubles.toArray(
                            rules == 0
                                    ? Arrays.stream(effects)
                                            .map(this::direct)
                                            .boxed()
                                            .toList()
                                    : threads.map("Integrals", Doubles.asList(effects), this::direct));
                },
                extent.frame,
                new Interpolant.Allowance(0.15 * accuracy, 0.15 * accuracy, true));
        nearAtZero = unshifted(0);
    }

    /** Neighbouring panels share an end, so each value is kept. */
    private double direct(double effect) {
        Double value = known.get(effect);
        if (value == null) {
            threads.checkCancelled();
            value = NestedMean.logMean(setup, effect, reference) - reference;
            known.put(effect, value);
        }
        return value;
    }

    /** Returns log M(0). */
    double logAtZero() {
        return reference + nearAtZero;
    }

    double at(double effect) {
        return effect == 0 ? 0 : unshifted(effect) - nearAtZero;
    }

    private double unshifted(double effect) {
        double widths = (effect - extent.frame.location()) / extent.frame.width();

        double end = Math.max(REMOTE_WIDTHS, 1e3 * Math.abs(extent.frame.location()) / extent.frame.width());
        if (Math.abs(widths) < end) {
            return near.applyAsDouble(effect);
        }
        // A tail is a power of θ, or the exponential of one. Two values tell which, and its exponent.
        double outer = direct(extent.frame.location() + Math.copySign(end, widths) * extent.frame.width());
        double inner = direct(extent.frame.location() + Math.copySign(end / Math.E, widths) * extent.frame.width());
        double beyond = Math.log(Math.abs(widths) / end);
        if (outer == Double.NEGATIVE_INFINITY) {
            return outer;
        }
        // No power of θ falls by 1e5 in log while θ grows by a factor of e.
        return inner - outer > 1e5 && inner < 0
                ? outer * Math.exp(beyond * Math.log(outer / inner))
                : outer - beyond * Math.max(0, inner - outer);
    }

    Outline outline() {
        return outline.get();
    }

    private double atPlace(double s) {
        return at(extent.effect(extent.isSigned() ? s : Math.abs(s)));
    }

    private Outline walk() {
        double best = 0;
        double top = atPlace(0);
        double[] ends = {0, 0};
        for (int side : extent.isSigned() ? List.of(1, -1) : List.of(1)) {
            double data = side * extent.place(side < 0 ? extent.lowest : extent.highest);
            double s = 0;
            double value = atPlace(0);
            double previous;
            do {
                previous = value;
                s += STEP;
                value = atPlace(side * s);
                if (value > top) {
                    top = value;
                    best = side * s;
                }
            } while (s < REMOTE && (s < data || value > top - DEPTH || value > previous));
            ends[(side + 1) / 2] = side * (s < REMOTE ? s : Double.POSITIVE_INFINITY);
        }
        return new Outline(
                Math.abs(best) < REMOTE ? Peaks.refine(this::atPlace, best, STEP) : new Peak(best, 1),
                ends[0],
                ends[1]);
    }

    /** Tells whether the ratio at θ is known to be below a level, from where it fell below that on the way out. */
    boolean isBelow(double effect, double level) {
        double place = extent.place(effect);
        int side = place < 0 ? -1 : 1;
        for (double s = side < 0 ? -outline().first : outline().last; s < Math.min(REMOTE, side * place); s += STEP) {
            if (atPlace(side * s) < level) {
                return true;
            }
        }
        return false;
    }
}
