package dev.bff.service.internal.commands;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import dev.bff.core.Grid;
import dev.bff.core.Setting;
import dev.bff.meta.EvidencePath;
import dev.bff.meta.table.StudyTable;
import dev.bff.report.Reports;
import dev.bff.service.Call;
import dev.bff.service.Input;
import dev.bff.service.Result;
import java.util.List;
import java.util.Optional;

/** The evidence at each look at one growing study. */
public final class MonitorCommand extends Declared {
    public MonitorCommand() {
        super(
                "monitor",
                "The evidence at each look at one growing study, and the first look that crosses a threshold.",
                Trait.DATA,
                Trait.NEEDS_TABLE,
                Trait.FIGURE);
    }

    @Override
    public List<Input> inputs(Bff engine) {
        return withNullsAndIntegration(
                engine,
                Input.value(
                        Setting.OMEGA,
                        "X",
                        "The effect at which the prior sits, as it was fixed before the data. Required."),
                Input.value("threshold", "X", "The BF10 at which the study stops for H1. Default: 10.")
                        .yielding(),
                Shared.NULL_THRESHOLD,
                Shared.OMEGA_SCALE,
                Shared.LABELS,
                Shared.DETAILS,
                Shared.BF01,
                Shared.STRICT);
    }

    @Override
    public Result run(Call call) {
        var variants = new Variants(call);
        Analysis base = variants.single(variants.base());
        boolean free = variants.isFreeOfOmega();
        Optional<Grid> omega = call.grid(Setting.OMEGA);
        if (omega.map(grid -> grid.size() > 1).orElse(!free)) {
            throw InvalidInputException.of(
                    omega.isEmpty() ? Code.MISSING_INPUT : Code.LIST_NOT_ALLOWED,
                    Setting.OMEGA,
                    "Monitoring needs one {{omega}} that was fixed before the data, as in {{omega}} 0.5. The bound on misleading evidence holds for that, and not for the curve's maximum, which is chosen after each look and would cross a threshold far more often.");
        }
        double threshold = call.number("threshold").orElse(Shared.USUAL_THRESHOLD);
        double nullThreshold = Shared.nullThreshold(call, threshold);
        try (StudyTable table = Tables.open(call)) {
            new UnusedInputs(call).requireUsable(table, variants);
            EvidencePath path =
                    EvidencePath.read(table, base, omega.map(Grid::min).orElse(0.0));
            return Result.of(Reports.monitor(path, threshold, nullThreshold, call.options()), 0);
        }
    }
}
