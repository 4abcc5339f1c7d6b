package dev.bff.cli;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.report.Figure;
import dev.bff.report.Format;
import dev.bff.report.OutputFile;
import dev.bff.report.Report;
import dev.bff.service.Result;
import java.io.BufferedWriter;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Where a run's results go. Files are claimed before the work, and put in place only after all of it. */
final class Outputs implements AutoCloseable {
    private final Terminal terminal;
    private final ProgressBar progress;
    private final List<Path> taken = new ArrayList<>();
    private final List<OutputFile> files = new CopyOnWriteArrayList<>();
    private final Map<OutputFile, Figure.Type> figures = new LinkedHashMap<>();
    private final Thread onInterrupt = new Thread(this::discard);
    private final @Nullable OutputFile result;
    private final @Nullable OutputFile page;

    /** The files that a command line names. */
    record Paths(Optional<String> output, List<String> plots, Optional<String> report, Optional<String> input) {}

    Outputs(Terminal terminal, ProgressBar progress, Paths paths) {
        Optional<String> report = paths.report;
        this.terminal = terminal;
        this.progress = progress;
        // Standard input may be a file too, as in "bff batch - --output x < x".
        paths.input
                .map(name -> Path.of(name.equals("-") ? "/dev/stdin" : name))
                .filter(Files::isRegularFile)
                .ifPresent(taken::add);
        if (report.isPresent() && !report.get().matches("(?i).*\\.html?")) {
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED, "The report " + report.get() + " is a web page: end its name in .html.");
        }
        Runtime.getRuntime().addShutdownHook(onInterrupt);
        for (String plot : paths.plots) {
            Figure.Type type = Figure.Type.of(Path.of(plot));
            figures.put(reserve(plot), type);
        }
        result = paths.output
                .filter(name -> !name.equals("-"))
                .map(this::reserve)
                .orElse(null);
        page = report.map(this::reserve).orElse(null);
    }

    private OutputFile reserve(String name) {
        OutputFile file = OutputFile.reserve(Path.of(name), taken);
        taken.add(Path.of(name));
        files.add(file);
        return file;
    }

    /** Returns a writer for the main result. It is buffered, so the caller flushes it. */
    private Writer writer() {
        OutputStream target = result != null
                ? result.stream()
                : new FilterOutputStream(terminal.out()) {
                    @Override
                    public void write(byte[] bytes, int offset, int length) throws IOException {
                        progress.erase();
                        out.write(bytes, offset, length);
                    }
                };
        return new BufferedWriter(new OutputStreamWriter(target, StandardCharsets.UTF_8), 1 << 16);
    }

    /** Writes a result wherever it is wanted, and returns the number of its parts that failed. */
    long write(Result whole, Format format) throws IOException {
        Writer writer = writer();
        Optional<Report> report = whole.report();
        // JSON is all computed before its first character, so where nothing else can fail it need not be held back.
        if (report.isEmpty() || (format == Format.JSON && figures.isEmpty() && page == null)) {
            long failed = whole.write(format, writer);
            writer.flush();
            commit();
            tell(whole.asides(format));
            return failed;
        }
        var text = new StringWriter();
        long failed = whole.write(format, text);
        Figure figure = figures.isEmpty() ? null : report.get().figure();
        for (Map.Entry<OutputFile, Figure.Type> entry : figures.entrySet()) {
            Objects.requireNonNull(figure).write(entry.getKey().stream(), entry.getValue());
        }
        if (page != null) {
            page.stream().write(report.get().html().getBytes(StandardCharsets.UTF_8));
        }
        tell(whole.asides(format));
        // A reader that stops early, as head does, must not cost the user the files.
        if (result == null) {
            commit();
        }
        writer.append(text.getBuffer()).flush();
        if (result != null) {
            commit();
        }
        return failed;
    }

    void tell(List<String> notes) {
        progress.erase();
        notes.forEach(note -> terminal.err().println("bff: " + note.replaceAll("\\p{Cc}", " ")));
    }

    private void commit() throws IOException {
        for (OutputFile file : files) {
            file.stream().flush();
        }
        for (OutputFile file : files) {
            file.commit();
        }
    }

    private void discard() {
        progress.erase();
        for (OutputFile file : files) {
            try {
                file.discard();
            } catch (IOException e) {
                terminal.err().println("bff: A temporary file could not be removed: " + e.getMessage());
            }
        }
    }

    @Override
    public void close() throws IOException {
        discard();
        for (OutputFile file : files) {
            file.close();
        }
    }
}
