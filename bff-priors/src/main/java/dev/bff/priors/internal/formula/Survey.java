package dev.bff.priors.internal.formula;

import dev.bff.api.Distribution;
import dev.bff.api.Peak;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a formula has its mass at one ω, and the proof that it is a density.
 *
 * <p>The formula is probed at every order of magnitude on both sides of 0. A narrow peak or window would fall between any such probes. But it
 * is written with a difference, as in x − 0.3, which changes its sign there and so is found by bisection.
 */
public final class Survey {
    /** Sizes from 1e-12 to 1e12, eight to a factor of ten, the nearest to 1 first. The offset keeps them off round numbers. */
    private static final double[] SIZES = IntStream.rangeClosed(-96, 96)
            .boxed()
            .sorted(Comparator.comparingInt(Math::abs))
            .mapToDouble(k -> Math.pow(10, (k + 0.137) / 8))
            .toArray();

    /** Each turn is a cut in every integral. A formula with more oscillates. */
    private static final int MOST_TURNS = 100;

    /** A peak that is this share of its distance from 0 wide, or more, is seen by the framework's own scan of a scale family. */
    private static final double BROAD = 0.1;

    /** This ω stands for 0, and moves no log Bayes factor by its tolerance.*/
    private static final double NEARLY_ZERO = 1e-15;

    private final Formula formula;
    private final double omega;
    private final boolean signed;
    private final double[] probes;
    private final TreeSet<Double> turns = new TreeSet<>();
    private final List<Peak> peaks = new ArrayList<>();
    private boolean switches;

    /** The effect about which the most mass lies, with the width of that region. */
    private Peak heaviest = new Peak(0, 1);

    private double heaviestLogMass = Double.NEGATIVE_INFINITY;

    /**
     * Surveys a formula over all effects or, if they have no sign, the positive ones.
     *
     * @throws dev.bff.api.InvalidInputException if it is negative or NaN somewhere, or has no finite mass above 0
     */
    public Survey(Formula formula, double omega, boolean signed) {
        this.formula = formula;
        this.omega = omega;
        this.signed = signed;
        double[] nearestFirst = DoubleStream.of(omega, 1)
                .filter(unit -> unit > 0)
                .distinct()
                .flatMap(unit -> Arrays.stream(SIZES).map(size -> unit * size))
                .flatMap(size -> signed ? DoubleStream.of(size, -size) : DoubleStream.of(size))
                .toArray();
        for (double x : nearestFirst) {
            weigh(new Peak(0, Math.abs(x)), log(x));
        }
        probes = Arrays.stream(nearestFirst).sorted().toArray();
        formula.turningTerms().forEach(this::findTurns);
        for (double turn : turns) {
            Peak around = new Peak(turn, width(turn));
            peaks.add(around);
            weigh(around, beside(turn, around.width() / 2));
            requireIntegrableAt(turn, 1e-8 * Math.abs(turn), 1e-13 * Math.abs(turn));
        }
        if (heaviestLogMass == Double.NEGATIVE_INFINITY) {
            throw formula.fault(
                    "is 0 or infinite wherever it was tried" + (signed ? "" : " above 0"),
                    omega,
                    "give it some finite mass");
        }
        requireIntegrableAt(0, 1e-60 * heaviest.width(), 1e-120 * heaviest.width());
        requireIntegrableTails();
    }

    /** Returns the distribution of the effect or, if effects have no sign, of its square. It is not normalized. */
    public static Distribution of(Formula formula, double omega, boolean signed) {
        if (omega != 0 || !formula.dependsOnOmega()) {
            return new Survey(formula, omega, signed).distribution();
        }
        // A part whose width is ω is a point at ω = 0, where its formula is 0 or 0/0. So the prior there is taken as a
        // limit.
        Peak limit = new Survey(formula, 1e-6, signed).heaviest;
        double point = Math.abs(limit.location()) < 1e-4 ? 0 : limit.location();
        boolean nowhereElse = limit.width() < 1e-4
                && Arrays.stream(SIZES)
                        .noneMatch(size -> Double.isFinite(formula.rawLog(point + size, 0))
                                || Double.isFinite(formula.rawLog(point - size, 0)));
        return formula.isScaleFamily() || nowhereElse
                ? Distribution.discrete(List.of(signed ? point : point * point), List.of(1.0))
                : new Survey(formula, NEARLY_ZERO, signed).distribution();
    }

    private double log(double x) {
        return signed || x > 0 ? formula.logDensity(x, omega) : Double.NEGATIVE_INFINITY;
    }

    private double beside(double x, double distance) {
        return Math.max(log(x - distance), log(x + distance));
    }

    private void weigh(Peak region, double logHeight) {
        double logMass = logHeight + Math.log(region.width());
        if (logMass > heaviestLogMass) {
            heaviestLogMass = logMass;
            heaviest = region;
        }
    }

    private void findTurns(Term term) {
        double before = term.at(probes[0], omega).sign();
        for (int i = 1; i < probes.length; i++) {
            double sign = term.at(probes[i], omega).sign();
            // Every integral is cut at 0 anyway.
            if (sign * before <= 0 && before != 0 && probes[i - 1] * probes[i] > 0) {
                double turn = bisect(term, probes[i - 1], probes[i], before);
                if (turns.subSet(turn - 1e-14 * Math.abs(turn), true, turn + 1e-14 * Math.abs(turn), true)
                        .isEmpty()) {
                    turns.add(turn);
                }
                switches |= term.kind() == Term.Kind.SWITCH;
            }
            before = sign;
        }
        if (turns.size() > MOST_TURNS) {
            throw formula.fault(
                    "turns in more than " + MOST_TURNS + " places, which is the limit",
                    omega,
                    "simplify it, or tabulate the density");
        }
    }

    private double bisect(Term term, double from, double to, double signAtStart) {
        double low = from;
        double high = to;
        for (double middle = 0.5 * (low + high); middle > low && middle < high; middle = 0.5 * (low + high)) {
            if (term.at(middle, omega).sign() == signAtStart) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** Returns the least distance from a turn, up to the turn's own from 0, at which the log density has changed by a quarter. */
    private double width(double turn) {
        double distance = 1e-12 * Math.abs(turn);
        double left = log(turn - distance);
        double right = log(turn + distance);
        if (Math.abs(beside(turn, 2 * distance) - Math.max(left, right)) > 0.01) {
            // A power of the distance, as at a pole or a zero, has no width of its own.
            return Math.abs(turn) / 2;
        }
        while (distance < Math.abs(turn) / 2
                && !(Math.abs(log(turn - distance) - left) > 0.25)
                && !(Math.abs(log(turn + distance) - right) > 0.25)) {
            distance *= 2;
        }
        return distance;
    }

    /** The mass within a distance d of a place is about d f(d), which must shrink with d. */
    private void requireIntegrableAt(double place, double near, double nearer) {
        double middle = Math.sqrt(near) * Math.sqrt(nearer);
        double[] logMasses = DoubleStream.of(near, middle, nearer)
                .map(distance -> beside(place, distance) + Math.log(distance))
                .toArray();
        if (logMasses[2] > logMasses[1] - 0.01 && logMasses[1] > logMasses[0] - 0.01) {
            throw formula.fault(
                    "has no finite mass near",
                    place,
                    omega,
                    "it must rise more slowly than 1 over the distance from there");
        }
    }

    /** Likewise the mass beyond a size s is about s f(s). A tail that falls more slowly than 1/s^1.05 has mass beyond the largest double. */
    private void requireIntegrableTails() {
        for (int side : new int[] {1, -1}) {
            double far = side * 1e12 * Math.max(heaviest.width() > 1e6 ? 1 : heaviest.width(), Math.max(1, omega));
            if (log(1e12 * far) > log(far) - 1.05 * Math.log(1e12)) {
                String name = formula.variable();
                throw formula.fault(
                        "has no finite mass as " + name + " goes to " + (side > 0 ? "infinity" : "minus infinity"),
                        omega,
                        side > 0 ? "it must fall faster than 1/" + name + "^1.05" : formula.onlyPositive());
            }
        }
    }

    /** Tells whether it is even, and has no feature that the framework could overlook in a scale family. */
    public boolean isEvenAndBroad() {
        return !switches
                && peaks.stream().allMatch(peak -> peak.width() >= BROAD * Math.abs(peak.location()))
                && (!signed
                        || DoubleStream.concat(
                                        Arrays.stream(probes), turns.stream().mapToDouble(turn -> 1.001 * turn))
                                .allMatch(x -> log(x) == log(-x)
                                        || Math.abs(log(x) - log(-x))
                                                <= 1e-13 * (1 + Math.min(Math.abs(log(x)), Math.abs(log(-x))))));
    }

    /** Returns the log density of the effect or, if effects have no sign, of its square s, which is f(√s) / 2√s. */
    public DoubleUnaryOperator logDensity() {
        return logDensity(formula, omega, signed, heaviestLogMass);
    }

    private static DoubleUnaryOperator logDensity(Formula formula, double omega, boolean signed, double logFactor) {
        return signed
                ? x -> formula.logDensity(x, omega) - logFactor
                : square -> square > 0
                        ? formula.logDensity(Math.sqrt(square), omega) - logFactor - 0.5 * Math.log(4 * square)
                        : Double.NEGATIVE_INFINITY;
    }

    /** Returns the sizes, far from the main one, at which further mass gathers about 0, as that of a spike on a slab does. */
    private List<Peak> humpsAboutZero(double mainSize) {
        double[] sizes = Arrays.stream(probes).filter(x -> x > 0).toArray();
        double[] logMasses = Arrays.stream(sizes)
                .map(size -> beside(0, size) + Math.log(size))
                .toArray();
        return IntStream.range(1, sizes.length - 1)
                .filter(i -> logMasses[i] > logMasses[i - 1]
                        && logMasses[i] >= logMasses[i + 1]
                        && Math.abs(Math.log(sizes[i] / mainSize)) > 3)
                .limit(MOST_TURNS)
                .mapToObj(i -> new Peak(0, sizes[i]))
                .toList();
    }

    private Distribution distribution() {
        // A power of two, so that dividing by it does not move a jump.
        double size = Math.scalb(1.0, Math.getExponent(Math.max(Math.abs(heaviest.location()), heaviest.width())));
        double scale = signed ? size : size * size;
        DoubleUnaryOperator log = logDensity();
        double logScale = Math.log(scale);
        List<Double> cuts =
                turns.stream().map(turn -> signed ? turn : turn * turn).toList();
        List<Peak> places = Stream.concat(peaks.stream(), humpsAboutZero(size).stream())
                .map(peak -> signed
                        ? peak
                        : new Peak(
                                peak.location() * peak.location(), (2 * peak.location() + peak.width()) * peak.width()))
                .toList();
        return Distribution.continuous(0, scale, y -> log.applyAsDouble(scale * y) + logScale)
                .between(signed ? Double.NEGATIVE_INFINITY : 0, Double.POSITIVE_INFINITY)
                .withBreakpoints(cuts)
                .withPeaks(places);
    }
}
