package dev.bff.meta.internal.files;

import com.google.common.base.Splitter;
import dev.bff.api.Code;
import dev.bff.api.Message;
import dev.bff.core.internal.text.Digits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads a sheet's rows one after another, each cell as a person would see it. */
final class SheetRows {
    private static final int MOST_MERGES = 100_000;

    /** A cell as it is stored. A formula is empty where it is shared with another cell, and null where there is none. */
    private record Stored(
            String type, String style, @Nullable String formula, String value) {}

    private record Shown(String text, boolean numeric) {}

    /** A merged cell's value holds down to this row. */
    private record Held(Shown value, long lastRow) {}

    private final Book book;
    private final XMLStreamReader xml;
    private final Map<String, Long> mergedDownTo = new HashMap<>();
    private final Map<Integer, Held> held = new HashMap<>();
    private final Set<Integer> hiddenColumns = new HashSet<>();
    private long zeroFormulas;
    private long otherFormulas;
    private long row;

    /** Opens a sheet. What is stored after its cells takes a pass of its own, which a first look does without. */
    SheetRows(Book book, Book.Sheet sheet, boolean thorough) throws IOException, XMLStreamException {
        this.book = book;
        if (thorough) {
            book.archive.visit(sheet.part(), this::features);
        }
        xml = book.archive.open(sheet.part());
    }

    private void features(XMLStreamReader at) throws XMLStreamException {
        if (at.getLocalName().equals("mergeCell") && mergedDownTo.size() < MOST_MERGES) {
            List<String> ends = Splitter.on(':').splitToList(Archive.attribute(at, "ref"));
            mergedDownTo.put(
                    ends.get(0), Long.parseLong(ends.get(ends.size() - 1).replaceAll("\\D", "")));
        } else if (at.getLocalName().equals("col") && Archive.isSet(at, "hidden")) {
            IntStream.range(
                            Math.max(0, Integer.parseInt(Archive.attribute(at, "min")) - 1),
                            Math.min(Line.MOST_COLUMNS, Integer.parseInt(Archive.attribute(at, "max"))))
                    .forEach(hiddenColumns::add);
        } else if (at.getLocalName().equals("c")) {
            Stored cell = stored(at);
            zeroFormulas += cell.formula != null && cell.value.equals("0") ? 1 : 0;
            otherFormulas += cell.formula != null && !cell.value.equals("0") ? 1 : 0;
        }
    }

    Set<Integer> hiddenColumns() {
        return hiddenColumns;
    }

    @Nullable
    Line next() throws XMLStreamException {
        while (xml.hasNext()) {
            if (xml.next() == XMLStreamConstants.START_ELEMENT
                    && xml.getLocalName().equals("row")) {
                return line();
            }
        }
        return null;
    }

    private Line line() throws XMLStreamException {
        String number = Archive.attribute(xml, "r");
        row = number.isEmpty() ? row + 1 : Long.parseLong(number);
        boolean hidden = Archive.isSet(xml, "hidden");
        var shown = new TreeMap<Integer, Shown>();
        long characters = 0;
        for (int column = -1;
                !(xml.next() == XMLStreamConstants.END_ELEMENT
                        && xml.getLocalName().equals("row")); ) {
            if (xml.isStartElement() && xml.getLocalName().equals("c")) {
                String place = Archive.attribute(xml, "r");
                column = place.isEmpty()
                        ? column + 1
                        : place.chars()
                                        .filter(Character::isLetter)
                                        .limit(4)
                                        .reduce(0, (sum, c) -> 26 * sum + c - 'A' + 1)
                                - 1;
                Shown cell = shown(stored(xml));
                characters += cell.text.length();
                if (column < 0
                        || column >= Line.MOST_COLUMNS
                        || cell.text.length() > Line.LONGEST_CELL
                        || characters > Line.LONGEST_LINE) {
                    throw Archive.tooLarge("has in row " + row + " more than " + Line.MOST_COLUMNS
                            + " columns, or a cell of more than " + Line.LONGEST_CELL + " characters");
                }
                shown.put(column, cell);
                if (mergedDownTo.containsKey(place)) {
                    held.put(column, new Held(cell, mergedDownTo.get(place)));
                }
            }
        }
        held.values().removeIf(merge -> merge.lastRow < row);
        if (shown.values().stream().anyMatch(cell -> !cell.text.isBlank())) {
            held.forEach((column, merge) -> shown.put(column, merge.value));
        }
        var cells = new ArrayList<>(Collections.nCopies(shown.isEmpty() ? 0 : shown.lastKey() + 1, ""));
        shown.forEach((column, cell) -> cells.set(column, cell.text));
        Set<Integer> numeric = shown.entrySet().stream()
                .filter(cell -> cell.getValue().numeric)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        Message doubt = Message.of(
                Code.HIDDEN_ROW,
                "The row is hidden or filtered out in the workbook, and was read all the same: delete it, or choose rows with {{where}}.");
        return new Line(row, cells, numeric, hidden ? List.of(doubt.onLine(row)) : List.of());
    }

    private static Stored stored(XMLStreamReader at) throws XMLStreamException {
        String type = Archive.attribute(at, "t");
        String style = Archive.attribute(at, "s");
        String formula = null;
        String value = "";
        while (!(at.next() == XMLStreamConstants.END_ELEMENT
                && at.getLocalName().equals("c"))) {
            String element = at.isStartElement() ? at.getLocalName() : "";
            if (element.equals("f")) {
                formula = at.getElementText();
            } else if (element.equals("v")) {
                value = at.getElementText();
            } else if (element.equals("is")) {
                value = Book.richText(at);
            }
        }
        return new Stored(type, style, formula, value);
    }

    private Shown shown(Stored cell) {
        boolean isNumber = cell.type.isEmpty() || cell.type.equals("n");
        // A program that cannot compute formulas saves nothing for them, or 0 for every one.
        boolean placeholder =
                cell.value.equals("0") && (book.computesOnOpening() || (otherFormulas == 0 && zeroFormulas > 1));
        if (cell.formula != null && isNumber && (cell.value.isEmpty() || placeholder)) {
            return new Shown("=" + cell.formula, false);
        }
        if (isNumber && !cell.value.isEmpty()) {
            double number = Double.parseDouble(cell.value);
            // Excel turns 3.05 into the 3rd of May in some locales. Its serial number must not pass for a statistic.
            return book.isDateStyle(cell.style)
                    ? new Shown(book.date(number), false)
                    : new Shown(Digits.exact(number), true);
        }
        return new Shown(
                switch (cell.type) {
                    case "s" -> cell.value.isEmpty() ? "" : book.text(Integer.parseInt(cell.value.strip()));
                    case "b" -> Boolean.toString(List.of("1", "true").contains(cell.value.strip()));
                    case "str" -> Book.unescaped(cell.value);
                    default -> cell.value;
                },
                false);
    }
}
