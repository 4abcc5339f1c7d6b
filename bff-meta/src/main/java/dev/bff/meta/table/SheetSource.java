package dev.bff.meta.table;

import com.google.common.primitives.Bytes;
import dev.bff.api.InvalidInputException;
import dev.bff.core.internal.Digits;
import dev.bff.core.internal.Names;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of an xlsx workbook. */
final class SheetSource implements LineSource {
    private static final int LARGEST_FILE = 32 << 20;
    private static final long LARGEST_UNPACKED = 512L << 20;

    /** The parts other than sheets, above all the shared strings, are held in memory. */
    private static final long LARGEST_HELD = 32L << 20;

    private static final Pattern DATE_FORMAT = Pattern.compile("(?i)[dmyh]");

    private final ReadableWorkbook workbook;
    private final Sheet sheet;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;

    SheetSource(InputStream in, TableOptions options, Header.Judge judge) throws IOException {
        byte[] bytes = in.readNBytes(LARGEST_FILE + 1);
        if (bytes.length > LARGEST_FILE) {
            throw tooLarge("is larger than " + (LARGEST_FILE >> 20) + " MB");
        }
        try {
            requireBoundedSize(bytes);
            workbook = new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true));
            sheet = choose(workbook.getSheets().toList(), options.sheet, judge);
            rows = sheet.openStream().iterator();
        } catch (IOException | RuntimeException e) {
            throw broken(e);
        }
    }

    /** Counts the bytes that really unpack, since the sizes that an archive declares may be false. */
    private static void requireBoundedSize(byte[] bytes) throws IOException {
        long total = 0;
        long held = 0;
        byte[] buffer = new byte[1 << 16];
        try (var zip = ZipFile.builder().setByteArray(bytes).get()) {
            for (var entry : Collections.list(zip.getEntries())) {
                try (InputStream part = zip.getInputStream(entry)) {
                    long sinceTag = 0;
                    for (int count = 0; count >= 0; count = part.read(buffer)) {
                        // The XML parser would hold a cell whole before its length could be checked.
                        boolean tagged = !entry.getName().endsWith(".xml")
                                || Bytes.indexOf(Arrays.copyOf(buffer, count), (byte) '<') >= 0;
                        sinceTag = tagged ? 0 : sinceTag + count;
                        if (sinceTag > Line.LONGEST_LINE) {
                            throw new InvalidInputException("The workbook has a cell of more than " + Line.LONGEST_CELL
                                    + " characters, which is the limit: shorten it.");
                        }
                        total += count;
                        held += entry.getName().endsWith(".xml")
                                        && !entry.getName().contains("worksheets/")
                                ? count
                                : 0;
                        if (total > LARGEST_UNPACKED || held > LARGEST_HELD) {
                            throw tooLarge("unpacks to more than " + (LARGEST_UNPACKED >> 20)
                                    + " MB, or its text to more than " + (LARGEST_HELD >> 20) + " MB");
                        }
                    }
                }
            }
        }
    }

    private static InvalidInputException tooLarge(String how) {
        return new InvalidInputException(
                "The workbook " + how + ", which is the limit: save the sheet as CSV, which has none.");
    }

    private static InvalidInputException broken(Exception e) {
        return e instanceof InvalidInputException known
                ? known
                : new InvalidInputException(
                        "The file is a zip archive, but not a readable xlsx workbook: save it again, as xlsx or CSV.");
    }

    private static Sheet choose(List<Sheet> sheets, @Nullable String wanted, Header.Judge judge) throws IOException {
        List<String> names = sheets.stream().map(Sheet::getName).toList();
        if (wanted != null) {
            boolean byNumber = !names.contains(wanted)
                    && wanted.matches("[1-9]\\d{0,3}")
                    && Integer.parseInt(wanted) <= sheets.size();
            return byNumber
                    ? sheets.get(Integer.parseInt(wanted) - 1)
                    : Names.choose("sheet", wanted, sheets, Sheet::getName);
        }
        var tables = new ArrayList<Sheet>();
        for (Sheet sheet : sheets) {
            try (var stream = sheet.openStream()) {
                if (stream.limit(Header.LINES_SEARCHED)
                        .map(SheetSource::line)
                        .anyMatch(line -> judge.score(line) > 0)) {
                    tables.add(sheet);
                }
            }
        }
        if (tables.size() > 1) {
            throw new InvalidInputException(
                    "sheet",
                    "Several sheets hold a table of studies: choose one with --sheet, from "
                            + tables.stream()
                                    .map(sheet -> Names.quote(sheet.getName()))
                                    .collect(Collectors.joining(", "))
                            + ".");
        }
        return tables.isEmpty() ? sheets.get(0) : tables.get(0);
    }

    private static Line line(org.dhatim.fastexcel.reader.Row row) {
        var cells = new ArrayList<String>();
        var numeric = new HashSet<Integer>();
        for (Cell cell : row) {
            String text = cell == null ? "" : text(cell);
            if (text.length() > Line.LONGEST_CELL || cells.size() >= Line.MOST_COLUMNS) {
                throw tooLarge("has in row " + row.getRowNum() + " more than " + Line.MOST_COLUMNS
                        + " columns, or a cell of more than " + Line.LONGEST_CELL + " characters");
            }
            if (cell != null && cell.getValue() instanceof BigDecimal) {
                numeric.add(cells.size());
            }
            cells.add(text);
        }
        return new Line(row.getRowNum(), cells, numeric);
    }

    private static String text(Cell cell) {
        if (cell.getValue() instanceof BigDecimal number) {
            // Excel turns 3.05 into the 3rd of May in some locales. Its serial number must not pass for a statistic.
            String format = Objects.requireNonNullElse(cell.getDataFormatString(), "")
                    .replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "");
            boolean isDate = cell.getType() == CellType.NUMBER
                    && DATE_FORMAT.matcher(format).find();
            return isDate ? cell.asDate().toString().replace("T00:00", "") : Digits.exact(number.doubleValue());
        }
        if (cell.getValue() == null && cell.getFormula() != null) {
            return "=" + cell.getFormula();
        }
        return cell.getType() == CellType.ERROR
                ? Objects.requireNonNullElse(cell.getRawValue(), "#ERROR")
                : cell.getText();
    }

    @Override
    public @Nullable Line next() {
        try {
            return rows.hasNext() ? line(rows.next()) : null;
        } catch (RuntimeException e) {
            throw broken(e);
        }
    }

    @Override
    public List<String> notes() {
        return workbook.getSheets().count() > 1
                ? List.of("The sheet " + Names.quote(sheet.getName()) + " was read.")
                : List.of();
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }
}
