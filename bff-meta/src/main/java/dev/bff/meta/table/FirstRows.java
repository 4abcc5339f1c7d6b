package dev.bff.meta.table;

import dev.bff.api.InvalidInputException;
import dev.bff.api.TestStatistic;
import dev.bff.core.Analysis;
import dev.bff.core.DecimalMark;
import dev.bff.core.Setting;
import dev.bff.meta.internal.files.Line;
import dev.bff.meta.internal.files.LineSource;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** What the first rows show about a whole table: its columns, its decimal mark and its test. */
record FirstRows(Header header, List<Line> lines, DecimalMark mark) {
    /** R's write.table names its rows in a column that has no place in the header. */
    static List<String> columnNames(Line top, List<Line> body, LineSource source) {
        var names = new ArrayList<>(top.cells().subList(0, top.width()));
        List<String> firsts = body.stream().map(line -> line.cell(0)).toList();
        boolean oneMore = body.stream()
                        .allMatch(line -> line.cells().size() == top.cells().size() + 1)
                && body.stream().anyMatch(line -> line.width() > names.size());
        // Rows like 2,5,30 and 3,1,40 under t,n are unquoted decimal commas, so unquoted numbers must count from 1.
        boolean counted = body.size() > 1
                && IntStream.range(0, firsts.size()).allMatch(i -> firsts.get(i).equals(Integer.toString(i + 1)));
        if (oneMore
                && (counted || (source.quotesFirstCells() && Set.copyOf(firsts).size() == firsts.size()))) {
            names.add(0, "");
        }
        return names;
    }

    static DecimalMark markOf(List<Line> body, Header header, LineSource source) {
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

    /** An export may carry the columns of every kind of data, with those that do not apply left empty or 0. */
    TestStatistic inferTest(Analysis base) {
        Optional<TestStatistic> byAll = attempt(() -> base.test(header.inputs().keySet()));
        Predicate<TestStatistic> readsSome = test -> lines.stream()
                .limit(20)
                .anyMatch(line -> attempt(() -> new Row(header, line, mark)
                                .over(base.with(Setting.TEST, test.id()))
                                .study())
                        .isPresent());
        return byAll.filter(readsSome)
                .or(() -> attempt(() -> base.test(filledInputs())).filter(readsSome))
                .orElseGet(() -> base.test(header.inputs().keySet()));
    }

    private static <T> Optional<T> attempt(Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (InvalidInputException refused) {
            return Optional.empty();
        }
    }

    List<String> filledInputs() {
        return header.inputs().entrySet().stream()
                .filter(input -> lines.stream()
                        .map(line -> Objects.requireNonNullElse(Row.value(line.cell(input.getValue())), "0"))
                        .anyMatch(text -> !text.matches("[0.,]+")))
                .map(Map.Entry::getKey)
                .toList();
    }
}
