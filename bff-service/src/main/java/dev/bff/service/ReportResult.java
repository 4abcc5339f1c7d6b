package dev.bff.service;

import dev.bff.report.Format;
import dev.bff.report.Report;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;

/** The result that is one report. */
record ReportResult(Report whole, long failures) implements Result {
    @Override
    public Optional<Report> report() {
        return Optional.of(whole);
    }

    @Override
    public long write(Format format, Writer out) throws IOException {
        whole.write(format, out);
        return failures;
    }

    @Override
    public long writeCompact(Writer out, boolean withFigure) throws IOException {
        out.write(whole.compactJson(withFigure));
        return failures;
    }

    @Override
    public List<String> asides(Format format) {
        return format == Format.CSV ? whole.notes() : List.of();
    }
}
