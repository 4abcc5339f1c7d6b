package dev.bff.meta;

import dev.bff.api.BuiltIn;
import dev.bff.api.CountDesign;
import dev.bff.api.Parameter;
import dev.bff.core.Grid;
import dev.bff.core.Model;
import dev.bff.core.Point;
import dev.bff.core.SharedDesign;
import dev.bff.core.Study;
import dev.bff.meta.table.Row;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The designs that many rows of a batch share, whose further rows need neither be read in full nor integrated.
 *
 * <p>A design is learnt from rows that were run in full and had no warning. A later row takes the short way if its other inputs are the same, and its statistic
 * lies between two of theirs. That is enough to know that it has no warning either, since a built-in test doubts only statistics that are far out on one
 * side. A plug-in may doubt any, so its rows are always run in full. It learns between blocks of rows, so no result depends on the threads.
 */
final class RepeatedDesigns {
    /** Interpolating costs about as much as so many rows do. */
    private static final int FEWEST_ROWS = 300;

    private static final int MOST_DESIGNS = 500;

    /** More effects than this would make each design's polynomials too large to keep. */
    private static final int MOST_EFFECTS = 200;

    private final Map<List<String>, Known> designs = new HashMap<>();

    private static final class Known {
        final Parameter statistic;
        final Batch.Outcome first;
        final SharedDesign shared;
        final DoubleSummaryStatistics seen = new DoubleSummaryStatistics();

        Known(Model model, Batch.Outcome first) {
            statistic = model.test().statistic();
            this.first = first;
            shared = SharedDesign.of(
                    model,
                    Grid.of(first.points().stream().mapToDouble(Point::omega).toArray()));
        }
    }

    /** Takes note of a row that was run in full at given effects, and had no warning. */
    void learn(Batch.Outcome outcome, Study study) {
        List<String> cells = outcome.row().designCells();
        Known known = designs.get(cells);
        if (known == null
                && designs.size() < MOST_DESIGNS
                && !cells.isEmpty()
                && outcome.points().size() <= MOST_EFFECTS
                && isPlain(outcome.row(), study.model())) {
            known = new Known(study.model(), outcome);
            designs.put(cells, known);
        }
        if (known != null && outcome.row().statistic(known.statistic) == study.statistic()) {
            known.seen.accept(study.statistic());
        }
    }

    /** Tells whether a row gives its test's statistic and parameters as they are, so that its design does not depend on its statistic. */
    private static boolean isPlain(Row row, Model model) {
        Set<String> otherForms = model.inputs().stream()
                .filter(input -> !input.equals(model.test().statistic())
                        && !model.test().parameters().contains(input))
                .map(Parameter::name)
                .collect(Collectors.toSet());
        return model.test() instanceof BuiltIn
                && !(model.design() instanceof CountDesign)
                && model.testValues().guesses().isEmpty()
                && !Double.isNaN(row.statistic(model.test().statistic()))
                && model.analysis().readings(true).stream()
                        .noneMatch(reading -> reading.onlyChecked() || otherForms.contains(reading.input()));
    }

    /** Returns a row's outcome, if it can take the short way. */
    Batch.@Nullable Outcome outcomeOf(Row row) {
        Known known = designs.isEmpty() ? null : designs.get(row.designCells());
        if (known == null || known.seen.getCount() < FEWEST_ROWS) {
            return null;
        }
        double statistic = row.statistic(known.statistic);
        if (!(statistic >= known.seen.getMin() && statistic <= known.seen.getMax())) {
            return null;
        }
        double[] values = known.shared.logBf10(statistic);
        var points = new Point[values.length];
        Arrays.setAll(points, i -> new Point(known.first.points().get(i).omega(), values[i]));
        return new Batch.Outcome(row, List.of(points), known.first.assumptions(), "");
    }
}
