package dev.bff.core.plan;

import com.google.common.collect.Lists;
import dev.bff.core.internal.numerics.Chebyshev;
import dev.bff.core.internal.work.Workers;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The chance q that a study has not stopped before a look, as a function of its statistic's place there. It is held as a Chebyshev series
 * on each of some equal cells, and is constant beyond them.
 */
final class Survival {
    private static final Chebyshev RULE = Chebyshev.withoutEnds(7);

    /** Before the first look, nothing has stopped. */
    static final Survival CERTAIN = new Survival(0, 1, List.of(fit(place -> 1, 0, 1)));

    private final double start;
    private final double cell;
    private final double[][] cells;

    private Survival(double start, double cell, List<double[]> cells) {
        this.start = start;
        this.cell = cell;
        this.cells = cells.toArray(double[][]::new);
    }

    static Survival of(DoubleUnaryOperator q, Stops.Range range, double cell, Workers workers) {
        List<Integer> positions = IntStream.range(0, (int) Math.ceil((range.to() - range.from()) / cell))
                .boxed()
                .toList();
        return new Survival(
                range.from(),
                cell,
                workers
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
        return RULE.coefficients(RULE.sample(t -> q.applyAsDouble(from + 0.5 * (1 + t) * width)));
    }

    double cell() {
        return cell;
    }

    double at(double place) {
        double position = Math.max(0, Math.min(cells.length - 1e-9, (place - start) / cell));
        return Chebyshev.sum(cells[(int) position], 2 * (position - (int) position) - 1);
    }
}
