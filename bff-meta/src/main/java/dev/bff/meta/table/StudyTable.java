package dev.bff.meta.table;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import dev.bff.core.DecimalMark;
import dev.bff.core.Reading;
import dev.bff.core.Setting;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.internal.files.HeaderJudge;
import dev.bff.meta.internal.files.Line;
import dev.bff.meta.internal.files.LineSource;
import dev.bff.meta.internal.files.TableFile;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A table of studies in CSV, TSV or xlsx, read one batch of rows at a time. It is for one thread.
 *
 * <p>Every method that reads throws {@link InvalidInputException} for a file that cannot be read as a table.
 */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class StudyTable implements AutoCloseable {
    private static final int SAMPLE_ROWS = 1000;
    private static final int MOST_ARMS = 1_000_000;
    private static final int BATCH_CHARACTERS = 1 << 23;

    private final String name;
    private final long size;
    private final TableFile file;
    private final Deque<Line> sampled = new ArrayDeque<>();
    /** The columns with the inputs that their declared names give, and with those of the reading that was chosen. */
    private final Header declared;

    private Header header;
    private List<PinnedReading> otherReadings = List.of();
    private final TableOptions options;
    private DecimalMark mark;
    private final List<String> notes = new ArrayList<>();
    private final List<Message> warnings = new ArrayList<>();
    private final RowFilter filter;

    /** The first rows, by which the test is inferred. */
    private final List<Line> sample;

    private long rowsRead;
    private boolean ended;
    private @Nullable String sha256;

    private StudyTable(InputStream in, String name, long size, Bff engine, TableOptions options) throws IOException {
        this.name = name;
        this.size = size;
        this.options = options;
        HeaderJudge judge = HeaderNames.judge(engine, options);
        file = new TableFile(in, options.choices.sheet, options.choices.encoding, judge);
        LineSource source = file.source();
        List<Line> lines = FirstRows.of(file, SAMPLE_ROWS, BATCH_CHARACTERS);
        if (lines.isEmpty()) {
            throw InvalidInputException.of(
                    Code.NO_ROWS, "The table " + name + " is empty: it needs a header and a row for each study.");
        }
        int position = judge.headerAmong(lines);
        if (position > 0) {
            notes.add("The header is on line " + lines.get(position).number()
                    + "; what is above it was taken for a title.");
        }
        List<Line> body = lines.subList(position + 1, lines.size());
        var plain = new Header(FirstRows.columnNames(lines.get(position), body, source), engine, options);
        filter = new RowFilter(options.choices.conditions, plain);
        body.stream().filter(filter::accepts).forEach(sampled::add);
        declared = options.choices.arms == null ? plain : joinArms(plain, engine, options, options.choices.arms);
        header = declared;
        sample = sampled.stream().limit(SAMPLE_ROWS).toList();
        mark = options.choices.mark == DecimalMark.UNKNOWN
                ? FirstRows.markOf(options.choices.arms == null ? body : sample, header, source)
                : options.choices.mark;
    }

    /** A study's arms may lie anywhere, so the whole table is read. */
    private Header joinArms(Header plain, Bff engine, TableOptions options, TableOptions.Arms arms) {
        var all = new ArrayList<Line>();
        for (Line line = nextChosen(); line != null; line = nextChosen()) {
            all.add(line);
            if (all.size() > MOST_ARMS) {
                throw InvalidInputException.of(
                        Code.OVER_LIMIT,
                        "arm",
                        "The table has more than " + MOST_ARMS + " arms, which is the limit: split it.");
            }
        }
        filter.requireSome(!all.isEmpty());
        var join = new ArmJoin(plain, options, arms, engine);
        sampled.addAll(join.join(all));
        notes.add("Each arm is the first group, and its study's " + Names.quote(arms.control()) + " arm the second.");
        join.unlikeArms(all).ifPresent(warnings::add);
        return new Header(join.names(), engine, options.afterJoining(join.joinedColumns()));
    }

    private @Nullable Line nextChosen() {
        if (!sampled.isEmpty()) {
            return sampled.remove();
        }
        Line line = ended ? null : file.nextFilled();
        while (line != null && !filter.accepts(line)) {
            line = file.nextFilled();
        }
        ended = line == null;
        return line;
    }

    /** Opens a file. */
    public static StudyTable open(Path file, Bff engine, TableOptions options) {
        if (Files.isDirectory(file)) {
            throw InvalidInputException.of(Code.UNREADABLE_TABLE, file + " is a folder: give a CSV, TSV or xlsx file.");
        }
        try {
            // Unlike a channel's stream, this one can read a pipe that is named by a path.
            return open(new FileInputStream(file.toFile()), file.toString(), Files.size(file), engine, options);
        } catch (IOException e) {
            String reason =
                    Files.exists(file) ? "cannot be read: check its permissions" : "does not exist: check the path";
            throw InvalidInputException.of(Code.UNREADABLE_TABLE, "The table " + file + " " + reason + ".");
        }
    }

    /** Opens a stream, which closing the table closes. The name is for messages and provenance. */
    public static StudyTable open(InputStream in, String name, Bff engine, TableOptions options) {
        return open(in, name, 0, engine, options);
    }

    private static StudyTable open(InputStream in, String name, long size, Bff engine, TableOptions options) {
        try {
            try {
                return new StudyTable(in, name, size, engine, options);
            } catch (RuntimeException e) {
                in.close();
                throw e;
            }
        } catch (IOException e) {
            throw InvalidInputException.of(
                    Code.UNREADABLE_TABLE, "The table " + name + " cannot be read: " + e.getMessage() + ".");
        }
    }

    /** Returns the next rows: no more than so many, fewer if they are long, and none at the end. */
    public List<Row> read(int most) {
        var rows = new ArrayList<Row>();
        for (int characters = 0; rows.size() < most && characters < BATCH_CHARACTERS; ) {
            Line line = nextChosen();

            if (line == null) {
                filter.requireSome(rowsRead > 0);
                sha256 = sha256 != null ? sha256 : file.sha256();
                break;
            }
            requireUsable(line, ++rowsRead);
            var row = new Row(header, line, mark);
            rows.add(row);
            characters += row.characters();
        }
        return rows;
    }

    private void requireUsable(Line line, long count) {
        if (count > options.choices.mostRows) {
            throw InvalidInputException.of(
                    Code.TOO_LARGE,
                    "table",
                    "The table has more than " + options.choices.mostRows
                            + " rows, which is the limit here: use the command line.");
        }
        if (file.source().hasNoEmptyCells() && line.width() < header.names().size() && options.choices.arms == null) {
            throw InvalidInputException.of(Message.of(
                            Code.UNREADABLE_ROW,
                            "The row has " + line.width() + " cells, but the header has "
                                    + header.names().size()
                                    + ". Between spaces it is not clear which is missing: write NA in its place, and put quotes around a name that has a space in it.")
                    .onLine(line.number()));
        }
    }

    /**
     * Chooses how the rows that follow are read, and returns the analysis with its test set, unless the rows name their own.
     *
     * @throws InvalidInputException if the columns leave several readings or none
     */
    public Analysis withInferredTest(Analysis base) {
        // The columns that are understood only by their words may show the decimal mark too.
        if (mark == DecimalMark.UNKNOWN && options.choices.mark == DecimalMark.UNKNOWN) {
            mark = FirstRows.markOf(sample, declared.withEveryQuantity(), file.source());
        }
        var choice = new ReadingChoice(declared, sample, mark, base);
        header = choice.chosen.header;
        var remarks = new ReadingRemarks(choice);
        warnings.addAll(remarks.warnings());
        warnings.addAll(remarks.columnWarnings(file.source().hiddenColumns()));
        notes.addAll(remarks.notes());
        otherReadings = choice.others().stream().map(Candidate::pinned).toList();
        return choice.infersTheTest()
                ? base.with(Setting.TEST, choice.chosen.test.orElseThrow().id())
                : base;
    }

    /** Returns the choices that leave nothing to infer, given this test and what became of the columns. */
    public PinnedReading pinned(Optional<String> test, List<Reading> readings) {
        var used = new TreeMap<Integer, String>();
        readings.stream()
                .filter(reading -> !reading.onlyChecked())
                .forEach(reading -> used.put(header.column(reading.name()), reading.input()));
        PinnedReading pinned = Pins.of(
                header,
                test,
                used,
                readings.stream().map(reading -> header.column(reading.name())).collect(Collectors.toSet()));
        // The columns of joined arms are not those of the file.
        return options.choices.arms == null
                ? pinned
                : new PinnedReading(test, options.choices.columns, options.choices.ignored);
    }

    /** Returns the other readings that were weighed, and would work. */
    public List<PinnedReading> otherReadings() {
        return options.choices.arms == null ? otherReadings : List.of();
    }

    /** Tells whether the user gave this column to an input, so that its meaning is in no doubt. */
    public boolean isNamed(String column) {
        return header.isNamed(header.find(column));
    }

    /** Tells whether its rows are arms that were joined. */
    @API(status = API.Status.INTERNAL, since = "0.3.0")
    public boolean hasArms() {
        return options.choices.arms != null;
    }

    /** Returns the doubts about the table as a whole. */
    public List<Message> warnings() {
        return Collections.unmodifiableList(warnings);
    }

    /** Returns the column from which the studies take their labels. */
    public Optional<String> labelColumn() {
        return header.label() < 0
                ? Optional.empty()
                : Optional.of(header.names().get(header.label()));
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
        return notes(name -> name);
    }

    /** Returns the same, with each input that a note mentions spelled by the function. */
    public List<String> notes(UnaryOperator<String> spelling) {
        return Stream.of(file.source().notes(), notes, filter.notes())
                .flatMap(List::stream)
                .map(note -> Message.spell(note, spelling))
                .toList();
    }

    /** Returns the SHA-256 of the file, once all of it has been read. */
    public Optional<String> sha256() {
        return Optional.ofNullable(sha256);
    }

    /** Returns the share of the file that has been read, if its size is known. */
    public OptionalDouble progress() {
        return file.shareOf(size);
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
