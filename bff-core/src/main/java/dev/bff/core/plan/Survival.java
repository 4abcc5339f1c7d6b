package dev.bff.core.plan;

import com.google.common.collect.Lists;
import dev.bff.core.Bff;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The chance q that a study has not stopped before a look, as a function of its statistic's place there. It is held as a polynomial through
 * Chebyshev points on each of some equal cells, in Newton's form, and is constant beyond them.
 */
final class Survival {
    /** Before the first look, nothing has stopped. */
    static final Survival CERTAIN = new Survival(0, 1, List.of(fit(place -> 1, 0, 1)));

    private static final int POINTS = 8;

    private final double start;
    private final double cell;
    private final double[][] cells;

    private Survival(double start, double cell, List<double[]> cells) {
        this.start = start;
        this.cell = cell;
        this.cells = cells.toArray(double[][]::new);
    }

    /** The Chebyshev points of a cell from 0 to 1. They are in a class of their own so as to be there before any instance is. */
    private static final class Nodes {
        static final double[] SHARES = IntStream.range(0, POINTS)
                .mapToDouble(i -> 0.5 - 0.5 * Math.cos(Math.PI * (i + 0.5) / POINTS))
                .toArray();
    }

    static Survival of(DoubleUnaryOperator q, Stops.Range range, double cell, Bff engine) {
        List<Integer> positions = IntStream.range(0, (int) Math.ceil((range.to() - range.from()) / cell))
                .boxed()
                .toList();
        return new Survival(
                range.from(),
                cell,
                engine
                        .map(
                                "Cells",
                                Lists.partition(positions, 8),
                                run -> run.stream()
                                        .map(i -> fit(q, range.from() + i * cell, cell))
                                        .toList())
                        .stream()
                        .flatMap(List::stream)
                        .toList());
    }

    private static double[] fit(DoubleUnaryOperator q, double from, double width) {
        double[] differences = Arrays.stream(Nodes.SHARES)
                .map(share -> q.applyAsDouble(from + share * width))
                .toArray();
        for (int order = 1; order < POINTS; order++) {
            for (int i = POINTS - 1; i >= order; i--) {
                differences[i] = (differences[i] - differences[i - 1]) / (Nodes.SHARES[i] - Nodes.SHARES[i - order]);
            }
        }
        return differences;
    }

    double cell() {
        return cell;
    }

    double at(double place) {
        double position = Math.max(0, Math.min(cells.length - 1e-9, (place - start) / cell));
        double[] differences = cells[(int) position];
        double share = position - (int) position;
        double value = differences[POINTS - 1];
        for (int i = POINTS - 2; i >= 0; i--) {
            value = differences[i] + (share - Nodes.SHARES[i]) * value;
        }
        return value;
    }
}
