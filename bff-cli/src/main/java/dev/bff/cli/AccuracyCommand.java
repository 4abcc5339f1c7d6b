package dev.bff.cli;

import dev.bff.api.Integrator;
import dev.bff.api.InvalidInputException;
import dev.bff.core.Analysis;
import dev.bff.core.Grid;
import dev.bff.core.Setting;
import dev.bff.core.Study;
import dev.bff.core.check.Accuracy;
import dev.bff.core.check.AccuracyCase;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.table.Row;
import dev.bff.meta.table.StudyTable;
import dev.bff.report.Format;
import dev.bff.report.Reports;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** {@code bff accuracy}. */
final class AccuracyCommand implements Command {
    private static final String EXPECTED = "expected";
    private static final int MOST_ROWS = 100_000;

    @Override
    public String name() {
        return "accuracy";
    }

    @Override
    public String summary() {
        return "Integrators side by side, on one study or a table.";
    }

    @Override
    public List<String> examples() {
        return List.of(
                "bff accuracy --test t-two-sample --statistic 3.05 --n1 15 --n2 15",
                "bff accuracy examples/many-labs-3.csv --integrator trapezoid,legendre --tolerance 1e-4,1e-10");
    }

    @Override
    public void declare(Syntax syntax) {
        syntax.table(false)
                .option("--integrator", "LIST", "The integrators to try. Default: all.")
                .option(
                        "--tolerance",
                        "LIST",
                        "The tolerances to try. Default: 1e-10. A table's column named expected gives the true values.")
                .model()
                .data()
                .effects()
                .output(Format.TEXT)
                .threads();
    }

    @Override
    public int run(Call call) throws IOException {
        var choices = new Choices(call);
        Analysis base = choices.single(choices.base());
        List<Integrator> known = call.engine().integrators();
        List<Integrator> integrators = call.text("--integrator")
                .map(list -> Arrays.stream(list.split(",", -1))
                        .map(id -> Names.choose(Setting.INTEGRATOR, id, known, Integrator::id))
                        .toList())
                .orElse(known);
        Grid tolerances = call.grid("--tolerance").orElse(Grid.of(1e-10));
        Optional<Grid> effects = call.grid("--omega");
        List<AccuracyCase> cases;
        if (call.argument(0).isPresent()) {
            cases = fromTable(call, choices, base, effects);
        } else {
            choices.requireUsed(List.of(base.study().model()));
            cases = List.of(caseOf(base, effects, OptionalDouble.empty()));
        }
        List<Accuracy> rows = Accuracy.measure(cases, integrators, tolerances);
        call.emit(options -> Reports.accuracy(rows, options));
        return rows.stream().anyMatch(row -> row.failures() > 0) ? SOME_FAILED : DONE;
    }

    private static List<AccuracyCase> fromTable(Call call, Choices choices, Analysis given, Optional<Grid> effects) {
        try (StudyTable table = Tables.open(call)) {
            choices.requireUsable(table);
            Analysis base = table.withInferredTest(given);
            var cases = new ArrayList<AccuracyCase>();
            for (List<Row> rows = table.read(1000); !rows.isEmpty(); rows = table.read(1000)) {
                for (Row row : rows) {
                    OptionalDouble expected = table.hasColumn(EXPECTED) ? row.number(EXPECTED) : OptionalDouble.empty();
                    try {
                        cases.add(caseOf(row.over(base), row.effects().or(() -> effects), expected));
                    } catch (InvalidInputException e) {
                        throw new InvalidInputException(String.join(" ", row.explain(e)));
                    }
                }
                if (cases.size() > MOST_ROWS) {
                    throw new InvalidInputException("The table has more than " + MOST_ROWS
                            + " rows, which is this command's limit: use a sample.");
                }
            }
            call.outputs().tell(table.notes());
            return cases;
        }
    }

    private static AccuracyCase caseOf(Analysis analysis, Optional<Grid> effects, OptionalDouble expected) {
        Study study = analysis.study();
        return new AccuracyCase(
                analysis,
                effects.orElseGet(() -> study.summary().defaultGrid()),
                expected.stream().boxed().toList());
    }
}
