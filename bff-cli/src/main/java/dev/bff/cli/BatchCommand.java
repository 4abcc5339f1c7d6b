package dev.bff.cli;

import dev.bff.core.Analysis;
import dev.bff.core.Grid;
import dev.bff.meta.Batch;
import dev.bff.meta.table.StudyTable;
import dev.bff.report.BatchWriter;
import dev.bff.report.Format;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** {@code bff batch}. */
final class BatchCommand implements Command {

    @Override
    public String name() {
        return "batch";
    }

    @Override
    public String summary() {
        return "Each row of a table on its own: its maximum, or its values at --omega.";
    }

    @Override
    public List<String> examples() {
        return List.of(
                "bff batch examples/four-t-tests.csv --test t-one-sample",
                "bff batch examples/many-labs-3.csv --omega 0.1,0.3 --output values.csv");
    }

    @Override
    public void declare(Syntax syntax) {
        syntax.table(true)
                .model()
                .data()
                .effects()
                .integration()
                .output(Format.CSV)
                .threads();
    }

    @Override
    public int run(Call call) throws IOException {
        var choices = new Choices(call);
        Analysis base = choices.single(choices.base());
        Format format = call.choice("--format", Format.CSV);
        Optional<Grid> effects = call.grid("--omega");
        try (StudyTable table = Tables.open(call)) {
            choices.requireUsable(table);
            Batch batch = effects.map(grid -> Batch.of(table, base, grid)).orElseGet(() -> Batch.of(table, base));
            long failed = BatchWriter.write(
                    batch, format, call.reportOptions(), call.outputs().writer());
            call.outputs().commit();
            call.outputs().tell(table.notes());
            if (failed > 0) {
                call.outputs()
                        .tell(List.of(failed + (failed == 1 ? " row" : " rows") + " failed: see the error column."));
            }
            return failed > 0 ? SOME_FAILED : DONE;
        }
    }
}
