package dev.bff.report.internal.chart;

import dev.bff.core.internal.text.Digits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Maps an axis's values to positions from 0 to 1, and chooses its ticks. */
public final class Scale {
    /** A Bayes factor axis spans at most this many decades' worth of height, so that its bands stay readable. */
    private static final double DECADES = 13;

    /** The digits and the minus sign of an exponent. */
    static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

    static final String COMPRESSED = "log scale, compressed beyond 1/100 and 100";

    private static final double LOG_TEN = Math.log(10);

    /** A labelled place on an axis. */
    record Tick(double value, String label) {}

    private final DoubleUnaryOperator transform;
    private final double from;
    private final double to;
    private final List<Tick> candidates;

    /** How gently the exponents beyond ±2 are compressed, or 0 if they are not. */
    private final double knee;

    private Scale(DoubleUnaryOperator transform, double from, double to, List<Tick> candidates, double knee) {
        this.transform = transform;
        this.from = from;
        this.to = to;
        this.candidates = candidates;
        this.knee = knee;
    }

    static Scale of(Axis axis, DoubleSummaryStatistics data, boolean padded) {
        double min = data.getCount() == 0 ? 0 : data.getMin();
        double max = data.getCount() == 0 ? 1 : data.getMax();
        return switch (axis.kind()) {
            case LINEAR, LOG_RATIO -> linear(min, max, padded);
            case LOGARITHMIC -> logarithmic(min == max || padded ? min / 2 : min, min == max || padded ? max * 2 : max);
            case BAYES_FACTOR -> bayesFactor(Math.min(min / LOG_TEN, -2), Math.max(max / LOG_TEN, 2));
            case INVERSE_BAYES_FACTOR -> of(Axis.BAYES_FACTOR, data, padded).inverse();
            case RATIO -> {
                double margin = min == max ? 1 : padded ? 0.07 * (max - min) : 0;
                yield ratio(min - margin, max + margin);
            }
            case DOWNWARD -> {
                Scale upward = linear(0, max, false);
                yield new Scale(x -> -x, -upward.to, 0, upward.candidates, 0);
            }
            case GROUPS ->
                new Scale(
                        x -> x,
                        -1,
                        axis.groups().size() - 1,
                        IntStream.range(0, axis.groups().size())
                                .mapToObj(i -> new Tick(i - 0.5, axis.groups().get(i)))
                                .toList(),
                        0);
        };
    }

    private static Scale linear(double min, double max, boolean padded) {
        double span = max > min ? max - min : Math.max(Math.abs(max), 1e-3);
        double margin = max == min ? span / 2 : padded ? 0.04 * span : 0;
        double from = min == 0 && max > min ? 0 : min - margin;
        double step = Digits.roundUp((max + margin - from) / 8.01);
        var ticks = new ArrayList<Tick>();
        for (int i = 0; i <= 10; i++) {
            double value = (Math.floor(from / step) + i) * step;
            ticks.add(new Tick(value, Digits.rounded(value, 12).replaceFirst("^-", "−")));
        }
        // Where only every other tick has room, 0 is among those that stay.
        ticks.sort(Comparator.comparing(tick -> Math.round(tick.value / step) % 2 != 0));
        return new Scale(x -> x, from, max + margin, ticks, 0);
    }

    private static Scale ratio(double min, double max) {
        var ticks = new ArrayList<>(List.of(new Tick(0, "1")));
        for (double ratio : new double[] {10, 100, 1e3, 1e4, 1e6, 2, 5, 20, 50, 1.5, 1.25, 1.1, 1.05, 1.02, 1.01}) {
            if (ratio >= 2 || max - min < 10 * Math.log(ratio)) {
                for (double value : List.of(ratio, Double.parseDouble(Digits.rounded(1 / ratio, 2)))) {
                    ticks.add(new Tick(Math.log(value), Digits.rounded(value, 3)));
                }
            }
        }
        return new Scale(x -> x, min, max, ticks, 0);
    }

    private static Scale logarithmic(double min, double max) {
        var ticks = new ArrayList<Tick>();
        for (int mantissa : max > 1e5 * min ? List.of(1) : List.of(1, 5, 2)) {
            for (double decade = Math.floor(Math.log10(min)); decade <= Math.log10(max); decade++) {
                double value = mantissa * Math.pow(10, decade);
                ticks.add(new Tick(value, Digits.rounded(value, 3)));
            }
        }
        return new Scale(Math::log, Math.log(min), Math.log(max), ticks, 0);
    }

    /**
     * A plain log axis while the curves span few decades. Beyond that it stays plain from 1/100 to 100, and outside
     * that range the exponent itself goes on a log scale, just hard enough to fit.
     */
    private static Scale bayesFactor(double low, double high) {
        boolean compressed = high - low > DECADES;
        double knee = 100;
        while (knee > 0.6 && squeeze(high, knee) - squeeze(low, knee) > DECADES) {
            knee *= 0.9;
        }
        double softness = knee;
        DoubleUnaryOperator transform = log -> compressed ? squeeze(log / LOG_TEN, softness) : log / LOG_TEN;
        var exponents = new ArrayList<>(List.of(0.0, 2.0, 1.0));
        if (compressed) {
            for (int mantissa : List.of(1, 5, 2)) {
                DoubleStream.iterate(mantissa == 5 ? 5 : 10 * mantissa, e -> e <= 2 * Math.max(high, -low), e -> 10 * e)
                        .forEach(exponents::add);
            }
        }
        IntStream.rangeClosed(3, compressed ? 3 : (int) DECADES).forEach(exponent -> exponents.add((double) exponent));
        List<Tick> ticks = exponents.stream()
                .flatMap(exponent -> Stream.of(exponent, -exponent))
                .map(exponent -> new Tick(exponent * LOG_TEN, powerOfTen((long) (double) exponent)))
                .toList();
        double from = transform.applyAsDouble(low * LOG_TEN);
        double to = transform.applyAsDouble(high * LOG_TEN);
        return new Scale(transform, from - 0.03 * (to - from), to + 0.08 * (to - from), ticks, compressed ? knee : 0);
    }

    private static double squeeze(double exponent, double knee) {
        double size = Math.abs(exponent);
        return size <= 2 ? exponent : Math.copySign(2 + knee * Math.log1p((size - 2) / knee), exponent);
    }

    private static String powerOfTen(long exponent) {
        if (Math.abs(exponent) <= 3) {
            return (exponent < 0 ? "1/1" : "1") + "0".repeat((int) Math.abs(exponent));
        }
        var label = new StringBuilder("10");
        Long.toString(exponent).chars().forEach(c -> label.append(RAISED.charAt("0123456789-".indexOf(c))));
        return label.toString();
    }

    /** Returns the position of a value; outside 0 to 1 if it is out of range. */
    public double position(double value) {
        return (transform.applyAsDouble(value) - from) / (to - from);
    }

    /** Returns the position to five decimals, and no further than just outside the range. */
    double place(double value) {
        return Math.rint(1e5 * Math.max(-0.001, Math.min(1.001, position(value)))) / 1e5;
    }

    /** Returns the ticks in range, leaving out any that would come closer than the gap to a more important one. */
    List<Tick> ticks(double gap) {
        var ticks = new ArrayList<Tick>();
        for (Tick tick : candidates) {
            double position = position(tick.value);
            if (Math.abs(position - 0.5) <= 0.5 + 1e-9
                    && ticks.stream().allMatch(other -> Math.abs(position(other.value) - position) >= gap)) {
                ticks.add(tick);
            }
        }
        return ticks;
    }

    /** Tells whether it is compressed beyond 1/100 and 100. */
    boolean isCompressed() {
        return knee > 0;
    }

    /** Returns the values at the two ends of a linear scale. */
    List<Double> ends() {
        return List.of(from, to);
    }

    /** Returns what turns a position back into the value that the ticks show. A log axis has its ends in decades. */
    Map<String, Object> data(Axis.Kind kind) {
        double unit =
                switch (kind) {
                    case LOGARITHMIC, RATIO -> 1 / LOG_TEN;
                    case DOWNWARD, INVERSE_BAYES_FACTOR -> -1;
                    default -> 1;
                };
        boolean isLog =
                switch (kind) {
                    case LINEAR, LOG_RATIO, DOWNWARD, GROUPS -> false;
                    default -> true;
                };
        return new TreeMap<>(Map.of("log", isLog, "ends", List.of(unit * from, unit * to), "knee", knee));
    }

    /** Returns a scale of BF10 as one of BF01, which is its mirror image. */
    Scale inverse() {
        // The room that is left for a label moves to the new top.
        double room = 0.045 * (to - from);
        return new Scale(
                transform,
                to - room,
                from - room,
                candidates.stream()
                        .map(tick -> new Tick(tick.value, inverseOf(tick)))
                        .toList(),
                knee);
    }

    /** Returns the label that a tick of BF10 has as BF01. */
    String inverseOf(Tick tick) {
        return powerOfTen(Math.round(-tick.value() / LOG_TEN));
    }
}
