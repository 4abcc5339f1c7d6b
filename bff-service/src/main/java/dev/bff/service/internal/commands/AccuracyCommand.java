package dev.bff.service.internal.commands;

import dev.bff.api.Code;
import dev.bff.api.Integrator;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import dev.bff.core.Grid;
import dev.bff.core.Setting;
import dev.bff.core.Study;
import dev.bff.core.check.Accuracy;
import dev.bff.core.check.AccuracyCase;
import dev.bff.core.internal.providers.Reserved;
import dev.bff.meta.table.Row;
import dev.bff.meta.table.StudyTable;
import dev.bff.report.ReportOptions;
import dev.bff.report.Reports;
import dev.bff.service.Call;
import dev.bff.service.Input;
import dev.bff.service.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;

/** Integrators side by side. */
public final class AccuracyCommand extends Declared {
    private static final String EXPECTED = "expected";
    private static final int MOST_ROWS = 100_000;

    public AccuracyCommand() {
        super(
                "accuracy",
                "Integrators side by side, on one study, a table or its pool.",
                Trait.DATA,
                Trait.TABLE,
                Trait.FIGURE);
    }

    @Override
    public List<Input> inputs(Bff engine) {
        return joined(
                with(
                        engine,
                        Input.value(
                                Setting.INTEGRATOR,
                                "LIST",
                                "The integrators to try. Their parameters take lists, as in mine:nodes=8,16. Default: all."),
                        Input.value(
                                Setting.TOLERANCE,
                                "LIST",
                                "The tolerances to try. Default: 1e-10, or 1e-2 to 1e-12 for a figure. A table's column named expected gives the true values."),
                        Input.value(
                                        "model",
                                        "LIST",
                                        "Try them on the table's pool under these models, in place of each study. The default tolerance is then 1e-6.")
                                .yielding(),
                        Input.flag("each_case", "Give rows for each study, in place of the worst over all.")
                                .yielding(),
                        Shared.EFFECTS),
                Shared.NULLS);
    }

    @Override
    public Result run(Call call) {
        var settings = new ArrayList<>(
                List.of(Setting.TEST, Setting.RESULT, Setting.ALTERNATIVE, Setting.EFFECT_SCALE, Setting.PLACED_BY));
        settings.addAll(Reserved.NULLS);
        Optional<ModelVariants> models = call.has("model") ? Optional.of(new ModelVariants(call)) : Optional.empty();
        var variants =
                new Variants(call, settings, models.map(ModelVariants::withheld).orElse(Set.of()));
        Analysis base = variants.single(variants.base());
        List<Integrator> integrators = IntegratorSettings.of(call);
        Grid tolerances = call.grid(Setting.TOLERANCE).orElse(usualTolerances(call));
        Optional<Grid> effects = call.grid(Setting.OMEGA);
        var unused = new UnusedInputs(call, integrators);
        var notes = new ArrayList<String>();
        List<AccuracyCase> cases;
        if (models.isPresent()) {
            cases = PoolCases.of(call, models.orElseThrow(), variants, base);
            notes.add(PoolCases.NOTE);
        } else if (call.hasTable()) {
            try (StudyTable table = Tables.open(call)) {
                unused.requireUsable(table, variants);
                cases = fromTable(call, table, table.withInferredTest(base), effects);
                notes.addAll(table.notes());
            }
        } else {
            unused.requireUsedByStudies(List.of(base.study()));
            cases = List.of(caseOf(base, effects, OptionalDouble.empty()));
        }
        call.requireRoomFor((long) cases.size() * integrators.size() * tolerances.size(), Setting.TOLERANCE);
        List<List<Accuracy>> rows = call.has("each_case")
                ? Accuracy.measureEach(cases, integrators, tolerances)
                : List.of(Accuracy.measure(cases, integrators, tolerances));
        ReportOptions options = call.options().withNotes(notes);
        return Result.of(
                call.has("each_case") ? Reports.accuracyOfEach(rows, options) : Reports.accuracy(rows.get(0), options),
                rows.stream()
                        .flatMap(List::stream)
                        .mapToLong(Accuracy::failures)
                        .sum());
    }

    private static Grid usualTolerances(Call call) {
        if (call.has("model")) {
            return call.wantsFigure() ? Grid.of(1e-3, 1e-4, 1e-6, 1e-8) : Grid.of(PoolCases.USUAL_TOLERANCE);
        }
        return call.wantsFigure() ? Grid.of(1e-2, 1e-4, 1e-6, 1e-8, 1e-10, 1e-12) : Grid.of(1e-10);
    }

    private static List<AccuracyCase> fromTable(Call call, StudyTable table, Analysis base, Optional<Grid> effects) {
        var cases = new ArrayList<AccuracyCase>();
        long points = 0;
        for (List<Row> rows = table.read(1000); !rows.isEmpty(); rows = table.read(1000)) {
            for (Row row : rows) {
                OptionalDouble expected = table.hasColumn(EXPECTED) ? row.number(EXPECTED) : OptionalDouble.empty();
                try {
                    cases.add(caseOf(row.over(base), row.effects().or(() -> effects), expected));
                } catch (InvalidInputException e) {
                    List<Message> faults = row.faults(e);
                    throw InvalidInputException.of(
                            Message.of(
                                    Code.BAD_ROWS,
                                    faults.stream().map(Message::template).collect(Collectors.joining(" "))),
                            faults);
                }
                points += cases.get(cases.size() - 1).effects().size();
                call.requireRoomFor(points, "table");
            }
            if (cases.size() > MOST_ROWS) {
                throw InvalidInputException.of(
                        Code.OVER_LIMIT,
                        "table",
                        "The table has more than " + MOST_ROWS + " rows, which is this command's limit: use a sample.");
            }
        }
        return cases;
    }

    private static AccuracyCase caseOf(Analysis analysis, Optional<Grid> effects, OptionalDouble expected) {
        Study study = analysis.study();
        return new AccuracyCase(
                analysis,
                effects.orElseGet(() -> study.summary().defaultGrid()),
                expected.stream().boxed().toList());
    }
}
