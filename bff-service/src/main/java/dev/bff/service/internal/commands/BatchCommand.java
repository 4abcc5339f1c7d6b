package dev.bff.service.internal.commands;

import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import dev.bff.core.Grid;
import dev.bff.core.Setting;
import dev.bff.meta.Batch;
import dev.bff.meta.table.StudyTable;
import dev.bff.report.BatchWriter;
import dev.bff.report.Format;
import dev.bff.report.Report;
import dev.bff.report.ReportOptions;
import dev.bff.service.Call;
import dev.bff.service.Input;
import dev.bff.service.Result;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;

/** Each row of a table on its own. */
public final class BatchCommand extends Declared {
    public BatchCommand() {
        super(
                "batch",
                "Each row of a table on its own: its maximum, or its values at chosen effects.",
                Trait.DATA,
                Trait.NEEDS_TABLE,
                Trait.STREAM);
    }

    @Override
    public List<Input> inputs(Bff engine) {
        return withNullsAndIntegration(engine, Shared.EFFECTS, Shared.OMEGA_SCALE, Shared.STRICT);
    }

    @Override
    public Result run(Call call) {
        var variants = new Variants(call);
        Analysis base = variants.single(variants.base());
        Optional<Grid> effects = call.grid(Setting.OMEGA);
        StudyTable table = Tables.open(call);
        try {
            new UnusedInputs(call).requireUsable(table, variants);
            Batch batch = effects.map(grid -> Batch.of(table, base, grid)).orElseGet(() -> Batch.of(table, base));
            if (call.has("strict") && !table.warnings().isEmpty()) {
                throw Shared.strictFailure(table.warnings());
            }
            return new Rows(call.has("strict") ? batch.strict() : batch, call.options());
        } catch (RuntimeException e) {
            table.close();
            throw e;
        }
    }

    private record Rows(Batch batch, ReportOptions options) implements Result {
        @Override
        public Optional<Report> report() {
            return Optional.empty();
        }

        @Override
        public long write(Format format, Writer out) throws IOException {
            return BatchWriter.write(batch, format, options, out);
        }

        @Override
        public long writeCompact(Writer out, boolean withFigure) throws IOException {
            return BatchWriter.writeCompactJson(batch, options, out);
        }

        @Override
        public List<String> asides(Format format) {
            return BatchWriter.notes(batch, options);
        }

        @Override
        public void close() {
            batch.table().close();
        }
    }
}
