package dev.bff.service;

import dev.bff.report.Format;
import dev.bff.report.Report;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;

/** What a command gives: a report, or rows that are computed as they are written. Closing it closes any table. */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public interface Result extends AutoCloseable {
    /** Returns the result that is one report. */
    static Result of(Report report, long failures) {
        return new ReportResult(report, failures);
    }

    /** Returns the report, unless the result is rows. */
    Optional<Report> report();

    /** Writes it, and returns the number of rows, integrals or checks that failed. Rows can be written only once. */
    long write(Format format, Writer out) throws IOException;

    /** Does the same as JSON on one line, with the data of the figure if it has one and that is wanted. */
    long writeCompact(Writer out, boolean withFigure) throws IOException;

    /** Returns, once it is written in a format, what that format had no place for. */
    List<String> asides(Format format);

    @Override
    default void close() {}
}
