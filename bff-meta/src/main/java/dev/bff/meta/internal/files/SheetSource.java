package dev.bff.meta.internal.files;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.core.internal.text.Names;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** The rows of the one sheet of an xlsx workbook that holds the studies. */
final class SheetSource implements LineSource {
    private final Book book;
    private final Book.Sheet sheet;
    private final SheetRows rows;

    SheetSource(InputStream in, @Nullable String wanted, HeaderJudge judge) {
        try {
            book = new Book(new Archive(in));
            sheet = wanted == null ? find(judge) : named(wanted);
            rows = new SheetRows(book, sheet, true);
        } catch (IOException | XMLStreamException | RuntimeException e) {
            throw broken(e);
        }
    }

    private static InvalidInputException broken(Exception e) {
        return e instanceof InvalidInputException known
                ? known
                : InvalidInputException.of(
                        Code.UNREADABLE_TABLE,
                        "table",
                        "The file is a zip archive, but not a readable xlsx workbook: save it again, as xlsx or CSV.");
    }

    private Book.Sheet named(String wanted) {
        boolean byNumber = book.sheets.stream().noneMatch(each -> each.name().equals(wanted))
                && wanted.matches("[1-9]\\d{0,3}")
                && Integer.parseInt(wanted) <= book.sheets.size();
        return byNumber
                ? book.sheets.get(Integer.parseInt(wanted) - 1)
                : Names.choose("sheet", wanted, book.sheets, Book.Sheet::name);
    }

    /** A hidden sheet is a candidate only if no other holds a table. */
    private Book.Sheet find(HeaderJudge judge) throws IOException, XMLStreamException {
        for (boolean hidden : List.of(false, true)) {
            for (Predicate<String> names : List.of(judge.isFirm(), judge.isKnown())) {
                var tables = new ArrayList<Book.Sheet>();
                for (Book.Sheet candidate : book.sheets) {
                    if (candidate.hidden() == hidden && hasHeader(candidate, names)) {
                        tables.add(candidate);
                    }
                }
                if (tables.size() > 1) {
                    throw InvalidInputException.of(
                            Code.UNCLEAR_SHEET,
                            "sheet",
                            "Several sheets hold a table of studies: choose one with {{sheet}}, from "
                                    + tables.stream()
                                            .map(each -> Names.quote(each.name()))
                                            .collect(Collectors.joining(", "))
                                    + ".");
                }
                if (!tables.isEmpty()) {
                    return tables.get(0);
                }
            }
        }
        return book.sheets.get(0);
    }

    private boolean hasHeader(Book.Sheet candidate, Predicate<String> names) throws IOException, XMLStreamException {
        var first = new SheetRows(book, candidate, false);
        Line line = first.next();
        for (int i = 0; line != null && i < HeaderJudge.LINES_SEARCHED; i++, line = first.next()) {
            if (HeaderJudge.score(line, names) > 0) {
                return true;
            }
        }
        return false;
    }

    @Override
    public @Nullable Line next() {
        try {
            return rows.next();
        } catch (XMLStreamException | RuntimeException e) {
            throw broken(e);
        }
    }

    @Override
    public Set<Integer> hiddenColumns() {
        return rows.hiddenColumns();
    }

    @Override
    public List<String> notes() {
        return book.sheets.size() > 1
                ? List.of("The " + (sheet.hidden() ? "hidden " : "") + "sheet " + Names.quote(sheet.name())
                        + " was read.")
                : List.of();
    }

    @Override
    public void close() throws IOException {
        book.archive.close();
    }

    @Override
    public boolean hasCellsInPlace() {
        return true;
    }
}
