package dev.bff.service.internal.commands;

import dev.bff.core.Bff;
import dev.bff.report.Reports;
import dev.bff.service.Call;
import dev.bff.service.Input;
import dev.bff.service.Result;
import java.util.List;

/** The known providers. */
public final class ListCommand extends Declared {
    public ListCommand() {
        super("plugins list", "The tests, priors, integrators and poolings, with their parameters and origins.");
    }

    @Override
    public List<Input> inputs(Bff engine) {
        return List.of();
    }

    @Override
    public Result run(Call call) {
        return Result.of(Reports.providers(call.engine(), call.options()), 0);
    }
}
