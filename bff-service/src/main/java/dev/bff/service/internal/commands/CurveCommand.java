package dev.bff.service.internal.commands;

import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import dev.bff.core.Grid;
import dev.bff.core.Setting;
import dev.bff.core.Study;
import dev.bff.report.ReportOptions;
import dev.bff.report.Reports;
import dev.bff.service.Call;
import dev.bff.service.Input;
import dev.bff.service.Result;
import java.util.List;
import java.util.Optional;

/** One study's curve, under one prior or several. */
public final class CurveCommand extends Declared {
    /** The points of a grid that follows the data, at most. */
    static final int USUAL_POINTS = 201;

    public CurveCommand() {
        super("curve", "One study's Bayes factor function.", Trait.DATA, Trait.OBSERVATIONS, Trait.FIGURE, Trait.PAGE);
    }

    @Override
    public List<Input> inputs(Bff engine) {
        return withNullsAndIntegration(
                engine, Shared.EFFECTS, Shared.OMEGA_SCALE, Shared.LABELS, Shared.DETAILS, Shared.BF01, Shared.STRICT);
    }

    @Override
    public Result run(Call call) {
        var variants = new Variants(call);
        var observations = Observations.of(call);
        ReportOptions options = call.options().withNotes(observations.notes());
        List<Study> studies = variants.analyses(variants.base().with(observations.lists()), List.of()).stream()
                .map(Analysis::study)
                .toList();
        new UnusedInputs(call).requireUsedByStudies(studies);
        Optional<Grid> grid = Shared.omegas(
                call, Setting.OMEGA, studies.stream().map(Study::model).toList());
        call.requireRoomFor((long) studies.size() * grid.map(Grid::size).orElse(USUAL_POINTS), Setting.OMEGA);
        return Result.of(Reports.curves(studies, grid.map(options::withGrid).orElse(options)), 0);
    }
}
