package dev.bff.meta.table;

import com.google.common.io.CountingInputStream;
import dev.bff.api.InvalidInputException;
import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import dev.bff.core.DecimalMark;
import dev.bff.core.Setting;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table of studies in CSV, TSV or xlsx, read one batch of rows at a time. It is for one thread.
 *
 * <p>Every method that reads throws {@link InvalidInputException} for a file that cannot be read as a table.
 */
public final class StudyTable implements AutoCloseable {
    private static final int SAMPLE_ROWS = 1000;
    private static final int BATCH_CHARACTERS = 1 << 23;

    private final String name;
    private final long size;
    private final MessageDigest digest;
    private final CountingInputStream bytes;
    private final LineSource source;
    private final Deque<Line> sampled = new ArrayDeque<>();
    private final Header header;
    private final DecimalMark mark;
    private final List<String> notes = new ArrayList<>();
    private @Nullable String sha256;

    private StudyTable(InputStream in, String name, long size, Header.Judge judge) throws IOException {
        this.name = name;
        this.size = size;
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java runtime has SHA-256", e);
        }
        bytes = new CountingInputStream(new DigestInputStream(in, digest));
        source = openSource(new BufferedInputStream(bytes), judge);
        var lines = new ArrayList<Line>();
        for (long characters = 0; lines.size() < SAMPLE_ROWS && characters < BATCH_CHARACTERS; ) {
            Line line = nextFilled();
            if (line == null) {
                break;
            }
            lines.add(line);
            characters +=
                    line.cells().stream().mapToInt(cell -> cell.length() + 16).sum();
        }
        if (lines.isEmpty()) {
            throw new InvalidInputException(
                    "The table " + name + " is empty: it needs a header and a row for each study.");
        }
        int position = judge.headerAmong(lines);
        if (position > 0) {
            notes.add("The header is on line " + lines.get(position).number()
                    + "; what is above it was taken for a title.");
        }
        List<Line> body = lines.subList(position + 1, lines.size());
        header = new Header(columnNames(lines.get(position), body), judge);
        sampled.addAll(body);
        mark = judge.options().mark == DecimalMark.UNKNOWN ? detectMark(body) : judge.options().mark;
    }

    /** Opens a file. */
    public static StudyTable open(Path file, Bff engine, TableOptions options) {
        if (Files.isDirectory(file)) {
            throw new InvalidInputException(file + " is a folder: give a CSV, TSV or xlsx file.");
        }
        try {
            // Unlike a channel's stream, this one can read a pipe that is named by a path.
            return open(new FileInputStream(file.toFile()), file.toString(), Files.size(file), engine, options);
        } catch (IOException e) {
            throw new InvalidInputException("The table " + file
                    + (Files.exists(file)
                            ? " cannot be read: check its permissions."
                            : " does not exist: check the path."));
        }
    }

    /** Opens a stream, which closing the table closes. The name is for messages and provenance. */
    public static StudyTable open(InputStream in, String name, Bff engine, TableOptions options) {
        return open(in, name, 0, engine, options);
    }

    private static StudyTable open(InputStream in, String name, long size, Bff engine, TableOptions options) {
        try {
            try {
                return new StudyTable(in, name, size, new Header.Judge(engine, options));
            } catch (RuntimeException e) {
                in.close();
                throw e;
            }
        } catch (IOException e) {
            throw new InvalidInputException("The table " + name + " cannot be read: " + e.getMessage() + ".");
        }
    }

    private static LineSource openSource(BufferedInputStream in, Header.Judge judge) throws IOException {
        in.mark(4);
        String magic = HexFormat.of().formatHex(in.readNBytes(4));
        in.reset();
        if (magic.equals("504b0304")) {
            return new SheetSource(in, judge.options(), judge);
        }
        if (magic.equals("d0cf11e0")) {
            throw new InvalidInputException(
                    "The table is an old or encrypted Excel workbook: save it as plain xlsx or CSV.");
        }
        if (judge.options().sheet != null) {
            throw new InvalidInputException("sheet", "The table is text, and has no sheets: leave out --sheet.");
        }
        return new TextSource(in, judge.options(), judge);
    }

    private static List<String> columnNames(Line header, List<Line> body) {
        var names = new ArrayList<>(header.cells().subList(0, header.width()));
        // R's write.table numbers its rows in a column that has no place in the header.
        boolean numbered = !body.isEmpty();
        long previous = 0;
        for (Line line : body) {
            String first = line.cells().get(0);
            numbered = numbered
                    && line.cells().size() == header.cells().size() + 1
                    && first.matches("\\d{1,9}")
                    && Long.parseLong(first) > previous;
            previous = numbered ? Long.parseLong(first) : previous;
        }
        // Rows like 2,5,30 and 3,1,40 under t,n are unquoted decimal commas, so the numbers must count from 1.
        if (numbered
                && body.size() > 1
                && previous == body.size()
                && body.stream().anyMatch(line -> line.width() > names.size())) {
            names.add(0, "");
        }
        return names;
    }

    private DecimalMark detectMark(List<Line> body) {
        var shown = EnumSet.noneOf(DecimalMark.class);
        boolean commas = false;
        for (Line line : body) {
            for (int position : header.inputs().values()) {
                if (position < line.cells().size()
                        && !line.numeric().contains(position)
                        && line.cells().get(position).matches(".*[.,].*")) {
                    commas |= line.cells().get(position).matches(".*\\d,\\d.*");
                    DecimalMark.shownBy(line.cells().get(position)).ifPresent(shown::add);
                }
            }
            if (shown.contains(DecimalMark.POINT)) {
                return DecimalMark.UNKNOWN;
            }
        }
        return shown.contains(DecimalMark.COMMA) || (commas && source.suggestsDecimalComma())
                ? DecimalMark.LIKELY_COMMA
                : DecimalMark.UNKNOWN;
    }

    private @Nullable Line nextFilled() {
        Line line = source.next();
        while (line != null && line.width() == 0) {
            line = source.next();
        }
        return line;
    }

    /** Returns the next rows: no more than so many, fewer if they are long, and none at the end. */
    public List<Row> read(int most) {
        var rows = new ArrayList<Row>();
        for (int characters = 0; rows.size() < most && characters < BATCH_CHARACTERS; ) {
            Line line = sampled.isEmpty() ? nextFilled() : sampled.remove();
            if (line == null) {
                sha256 = sha256 != null ? sha256 : HexFormat.of().formatHex(digest.digest());
                break;
            }
            var row = new Row(header, line, mark);
            rows.add(row);
            characters += row.characters();
        }
        return rows;
    }

    /**
     * Returns the analysis with its test set, where the columns leave only one and the rows do not name their own.
     *
     * @throws InvalidInputException if the columns leave several or none
     */
    public Analysis withInferredTest(Analysis base) {
        if (base.has(Setting.TEST) || gives(Setting.TEST) || gives(Setting.RESULT)) {
            return base;
        }
        String id = base.test(header.inputs().keySet()).id();
        notes.add("The test was not named; the columns fit only " + id + ".");
        return base.with(Setting.TEST, id);
    }

    /** Tells whether a column gives this input. */
    public boolean gives(String input) {
        return header.sourceOf(input) >= 0;
    }

    /** Returns the position of the column that gives this input, or −1. */
    public int positionOf(String input) {
        return header.sourceOf(input);
    }

    /** Tells whether there is a column of this name, whether or not it is an input. */
    public boolean hasColumn(String column) {
        return header.find(column) >= 0;
    }

    /** Returns the column names, as written. */
    public List<String> columns() {
        return header.names();
    }

    /** Returns the file's name. */
    public String name() {
        return name;
    }

    /** Returns what the user should know about how the table was read so far. */
    public List<String> notes() {
        return Stream.concat(source.notes().stream(), notes.stream()).toList();
    }

    /** Returns the SHA-256 of the file, once all of it has been read. */
    public Optional<String> sha256() {
        return Optional.ofNullable(sha256);
    }

    /** Returns the share of the file that has been read, if its size is known. */
    public OptionalDouble progress() {
        return size > 0 && source instanceof TextSource
                ? OptionalDouble.of((double) bytes.getCount() / size)
                : OptionalDouble.empty();
    }

    @Override
    public void close() {
        try {
            source.close();
            bytes.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
