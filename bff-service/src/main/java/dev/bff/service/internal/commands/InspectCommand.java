package dev.bff.service.internal.commands;

import dev.bff.core.Bff;
import dev.bff.meta.Dataset;
import dev.bff.meta.table.StudyTable;
import dev.bff.report.Reports;
import dev.bff.service.Call;
import dev.bff.service.Input;
import dev.bff.service.Result;
import java.util.List;

/** How a table is read, with nothing computed. */
public final class InspectCommand extends Declared {
    public InspectCommand() {
        super(
                "inspect",
                "How a table is read: its columns, its first rows, and every doubt.",
                Trait.DATA,
                Trait.NEEDS_TABLE);
    }

    @Override
    public List<Input> inputs(Bff engine) {
        return with(engine, Shared.STRICT);
    }

    @Override
    public Result run(Call call) {
        var variants = new Variants(call);
        try (StudyTable table = Tables.open(call)) {
            new UnusedInputs(call).requireUsable(table, variants);
            Dataset dataset = Dataset.inspect(table, variants.single(variants.base()));
            if (call.has("strict") && !dataset.faults().isEmpty()) {
                throw Shared.strictFailure(dataset.faults());
            }
            return Result.of(Reports.inspection(dataset, call.options()), 0);
        }
    }
}
