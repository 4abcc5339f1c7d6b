package dev.bff.meta;

import dev.bff.core.internal.text.Names;
import dev.bff.meta.internal.names.Topic;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Names a table's studies as a paper would cite them, by author and year, as far as its columns allow. */
record Citations(Optional<String> author, Optional<String> year) {
    private static final Pattern YEAR = Pattern.compile("(?<!\\d)(18|19|20)\\d\\d(?!\\d)");

    /** A label that only numbers its row. */
    private static final Pattern SERIAL = Pattern.compile("(Line )?[\\d.]+");

    static Citations among(List<String> columns) {
        return new Citations(
                columns.stream()
                        .filter(column ->
                                Topic.AUTHOR.isOf(column) && Names.key(column).contains("author"))
                        .findFirst()
                        .or(() -> columns.stream()
                                .filter(column -> Names.key(column).equals("source"))
                                .findFirst()),
                columns.stream().filter(Topic.YEAR::isOf).findFirst());
    }

    String of(Pool.Member member) {
        String name =
                SERIAL.matcher(member.label()).matches() ? cell(member, author).orElse(member.label()) : member.label();
        boolean wantsYear =
                !SERIAL.matcher(name).matches() && !YEAR.matcher(name).find();
        return name
                + cell(member, year)
                        .filter(cell -> wantsYear)
                        .map(cell -> " " + cell)
                        .orElse("");
    }

    private static Optional<String> cell(Pool.Member member, Optional<String> column) {
        return column.flatMap(member.columns::text).filter(cell -> !cell.equals(Columns.MIXED));
    }
}
